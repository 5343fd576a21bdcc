import { MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";
import { GamePresets } from "babylonjs-multi-gaussian-bloom/game";
import { gainsOf } from "./measure.js";
import { lampScene } from "./stage.js";

window.measure = async () => {
  const scene = await lampScene();
  return gainsOf(scene, new MultiGaussianBloomPostProcess("bloom", scene.activeCamera), {
    game: { ...GamePresets.game, minAutoExposure: 4, maxAutoExposure: 4 },
  });
};

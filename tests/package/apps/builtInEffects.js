import { MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";
import { gainsOf } from "./measure.js";
import { lampScene } from "./stage.js";

window.measure = async () => {
  const scene = await lampScene();
  return gainsOf(scene, new MultiGaussianBloomPostProcess("bloom", scene.activeCamera), {
    dirt: { dirtTexture: "generated", dirtIntensity: 100 },
    starburst: { starburstIntensity: 2 },
    glowWithDarkSkip: { skipWhenDark: true, kernelSize: 256 },
    emission: { emissiveStrength: 5 },
  });
};

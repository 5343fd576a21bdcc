import { MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";
import "babylonjs-multi-gaussian-bloom/convolution";
import "babylonjs-multi-gaussian-bloom/ghosts";
import { gainsOf } from "./measure.js";
import { lampScene } from "./stage.js";

window.measure = async () => {
  const scene = await lampScene();
  return gainsOf(scene, new MultiGaussianBloomPostProcess("bloom", scene.activeCamera), {
    ghosts: { ghostIntensity: 1 },
    glare: { glareTexture: "aperture", glareIntensity: 5, glareResolution: 256 },
  });
};

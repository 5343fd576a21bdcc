import { MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";
import "babylonjs-multi-gaussian-bloom/convolution";
import "babylonjs-multi-gaussian-bloom/ghosts";
import { gainsOf } from "./measure.js";
import { lampScene, LOOK, WHITE_SVG } from "./pureStage.js";

window.measure = async () => {
  const scene = await lampScene();
  const alone = { ...LOOK, gaussians: [], glareResolution: 256 };
  return gainsOf(scene, new MultiGaussianBloomPostProcess("bloom", scene.activeCamera, alone), {
    ghosts: { ...alone, ghostIntensity: 1 },
    aperture: { ...alone, glareTexture: "aperture", glareIntensity: 5 },
    glare: { ...alone, glareTexture: WHITE_SVG, glareSize: 400, glareIntensity: 5 },
  });
};

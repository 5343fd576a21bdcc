import { MultiGaussianGlowLayer } from "babylonjs-multi-gaussian-bloom/glow-layer";
import { pictureOf, pixelsLitBeyond } from "./measure.js";
import { lampScene } from "./pureStage.js";

window.measure = async () => {
  const scene = await lampScene();
  const plain = await pictureOf(scene);
  const { bloom } = new MultiGaussianGlowLayer("glow", scene, { blurKernelSize: 256 });
  return { layer: await pixelsLitBeyond(plain, scene, bloom) };
};

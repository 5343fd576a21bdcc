import { MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";
import { diagnoseBloom } from "babylonjs-multi-gaussian-bloom/diagnosis";
import { pictureOf, pixelsLitBeyond } from "./measure.js";
import { lampScene, LOOK } from "./pureStage.js";

window.measure = async () => {
  const scene = await lampScene();
  const bloom = new MultiGaussianBloomPostProcess("bloom", scene.activeCamera, { ...LOOK, threshold: 50 });
  const plain = await pictureOf(scene, bloom);
  let findings;
  diagnoseBloom(bloom).then((found) => (findings = found));
  while (!findings) await pictureOf(scene, bloom);
  findings.find(({ remedy }) => remedy).remedy.apply();
  return { remedy: await pixelsLitBeyond(plain, scene, bloom) };
};

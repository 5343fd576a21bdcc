/* global BABYLON, MultiGaussianBloom */
// The page has loaded Babylon by a script tag.
import "babylonjs-multi-gaussian-bloom/dist/multiGaussianBloom.umd.js";
import { newCanvas, pictureOf, pixelsLitBeyond } from "./measure.js";

window.measure = async () => {
  const scene = new BABYLON.Scene(new BABYLON.Engine(newCanvas()));
  const camera = new BABYLON.FreeCamera("camera", new BABYLON.Vector3(0, 0, -10), scene);
  const lamp = BABYLON.CreateBox("lamp", {}, scene);
  lamp.material = new BABYLON.PBRMaterial("lamp", scene);
  lamp.material.emissiveColor.set(20, 20, 20);
  const plain = await pictureOf(scene);
  const bloom = new MultiGaussianBloom.MultiGaussianBloomPostProcess("bloom", camera);
  return { glow: await pixelsLitBeyond(plain, scene, bloom) };
};

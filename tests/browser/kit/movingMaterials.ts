import * as B from "@babylonjs/core";
import { FurMaterial } from "@babylonjs/materials/fur/furMaterial.js";
import { LavaMaterial } from "@babylonjs/materials/lava/lavaMaterial.js";
import { WaterMaterial } from "@babylonjs/materials/water/waterMaterial.js";
import { rowTexture } from "./materials.js";

/** Those of the materials library that keep a clock. */
export const movingMaterials = (scene: B.Scene): B.Material[] => [
  new LavaMaterial("lava", scene),
  Object.assign(new FurMaterial("fur", scene), { furTexture: rowTexture(scene, 255, 255, 255, 255), furSpeed: 1 }),
  new WaterMaterial("water", scene, new B.Vector2(8, 8)),
];

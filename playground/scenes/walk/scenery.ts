import type { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Baker } from "../kit/baking.js";

/** Shows baked light as ambient and not as emissive, or `GlowLayer` would take every wall for a lamp. */
export function addScenery(name: string, baker: Baker, scene: Scene): void {
  const material = baker.toMesh(name, scene).material as StandardMaterial;
  material.emissiveColor = Color3.Black();
  material.ambientColor = scene.ambientColor = Color3.White();
}

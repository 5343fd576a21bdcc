import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";

/** As Babylon binds them: attributes in a row share a binding if they share a buffer. */
function countBindings(effect: Effect, mesh: Mesh, apartFrom: string): number {
  const names = effect.getAttributesNames();
  let count = 0;
  let last: object | null | undefined;
  for (let i = 0; i < names.length; i++) {
    if (names[i] === apartFrom || !(effect.getAttributeLocation(i) >= 0)) continue;
    const buffer = mesh.getVertexBuffer(names[i])?.getBuffer();
    // An instance's matrix is one buffer, which the mesh does not have before its first draw.
    const isRestOfMatrix = names[i] === "world1" || names[i] === "world2" || names[i] === "world3";
    if (!isRestOfMatrix && (!buffer || buffer !== last)) count++;
    last = buffer;
  }
  return count;
}

/** Whether its shader could read this buffer too. On WebGPU, one binding too many would cost the whole frame. */
export function hasSpareVertexBuffer(subMesh: SubMesh, kind: string): boolean {
  const mesh = subMesh.getRenderingMesh();
  const engine = mesh.getEngine() as WebGPUEngine;
  if (!engine.isWebGPU) return true;
  const effect = subMesh.effect ?? subMesh.getMaterial()?.getEffect();
  return !effect?.isReady() || countBindings(effect, mesh, kind) < engine.currentLimits.maxVertexBuffers;
}

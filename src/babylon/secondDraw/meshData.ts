import type { Material } from "@babylonjs/core/Materials/material.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Observable } from "@babylonjs/core/Misc/observable.js";

interface MeshData {
  _onBeforeBindObservable?: Observable<Mesh> | null;
  _onBeforeDrawObservable?: Observable<Mesh> | null;
  _effectiveMaterial: Material | null;
}

const dataOf = (mesh: Mesh): MeshData => (mesh as unknown as { _internalMeshDataInfo: MeshData })._internalMeshDataInfo;

/** Whether the app's code runs between a mesh's material and its draw call. The public getters would make observables. */
export function hasLateObservers(mesh: Mesh): boolean {
  const { _onBeforeBindObservable: onBind, _onBeforeDrawObservable: onDraw } = dataOf(mesh);
  return Boolean(onBind?.hasObservers() || onDraw?.hasObservers());
}

/** Runs `action` in the middle of a mesh's draw. It may draw the same mesh with another of its materials. */
export function keepMaterialOf(mesh: Mesh, action: () => void): void {
  const material = dataOf(mesh)._effectiveMaterial;
  action();
  dataOf(mesh)._effectiveMaterial = material;
}

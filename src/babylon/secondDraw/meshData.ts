import type { Material } from "@babylonjs/core/Materials/material.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Observable } from "@babylonjs/core/Misc/observable.js";
import type { TemporaryOverrides } from "../temporaryOverrides.js";

/** The public getters would make these observables for every mesh, and those below for every material. */
const OBSERVABLES = [
  "_onBeforeRenderObservable",
  "_onBeforeBindObservable",
  "_onBeforeDrawObservable",
  "_onAfterRenderObservable",
] as const;

type MeshData = Partial<Record<(typeof OBSERVABLES)[number], Observable<Mesh> | null>>;
type MaterialData = Partial<Record<"_onBindObservable" | "_onUnBindObservable", Observable<unknown> | null>>;

const dataOf = (mesh: Mesh): MeshData => (mesh as unknown as { _internalMeshDataInfo: MeshData })._internalMeshDataInfo;

/** Whether the app's code runs around a mesh's draw. It may set any state there, and undo that afterwards. */
export function hasRenderObservers(mesh: Mesh, material: Material): boolean {
  const data = dataOf(mesh);
  for (let i = 0; i < OBSERVABLES.length; i++) if (data[OBSERVABLES[i]]?.hasObservers()) return true;
  return Boolean((material as unknown as MaterialData)._onBindObservable?.hasObservers());
}

export function hasUnbindObservers(material: Material): boolean {
  return Boolean((material as unknown as MaterialData)._onUnBindObservable?.hasObservers());
}

/** For a draw in the middle of the mesh's own, when what its observers have set is still in force. */
export function muteRenderObservers(overrides: TemporaryOverrides, mesh: Mesh): void {
  for (let i = 0; i < OBSERVABLES.length; i++) overrides.set(dataOf(mesh), OBSERVABLES[i], null);
}

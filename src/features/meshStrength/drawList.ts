import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import { RenderingGroup } from "@babylonjs/core/Rendering/renderingGroup.js";
import { farthestFirst, sortDraws } from "./drawOrder.js";

const dependsOnOrder = (material: Material): boolean =>
  material.disableColorWrite || material.disableDepthWrite || material.depthFunction !== 0;

/** What a view shows, sorted as Babylon draws it. Babylon's `ObjectRenderer` would add 3 KiB to an app. */
export class DrawList {
  public readonly opaque = new SmartArray<SubMesh>(64);
  public readonly transparent = new SmartArray<SubMesh>(64);
  readonly #batches = new WeakMap<AbstractMesh, { members: SmartArray<AbstractMesh>; turn: number }>();
  #turn = 0;

  /** All that is drawn with this sub-mesh's geometry: its mesh, instances of that, or both. */
  public membersOf(subMesh: SubMesh): SmartArray<AbstractMesh> {
    return this.#batches.get(subMesh.getMesh())!.members;
  }

  /** With no meshes given, they are those that the scene has just drawn. */
  public collect(camera: Camera, meshes: readonly AbstractMesh[] | null): void {
    const scene = camera.getScene();
    const active = scene.getActiveMeshes();
    this.#turn++;
    this.opaque.reset();
    this.transparent.reset();
    for (let i = 0; i < (meshes ?? active).length; i++) {
      const mesh = (meshes ?? active.data)[i];
      if (
        mesh.isBlocked ||
        !mesh.isVisible ||
        !mesh.isEnabled() ||
        !mesh.subMeshes?.length ||
        !(mesh.layerMask & camera.layerMask)
      )
        continue;
      // A mirrored instance cannot share a draw call.
      const drawn =
        mesh.subMeshes[0].getReplacementMesh() ??
        (scene.customLODSelector ? scene.customLODSelector(mesh, camera) : mesh.getLOD(camera));
      if (drawn) this.#add(mesh, drawn);
    }
    // Among what is opaque, order matters only to a material that hides without showing, or the reverse.
    if (scene.materials.some(dependsOnOrder))
      sortDraws(this.opaque, RenderingGroup.PainterSortCompare, camera.globalPosition);
    sortDraws(this.transparent, farthestFirst, camera.globalPosition);
  }

  #add(mesh: AbstractMesh, drawn: AbstractMesh): void {
    let batch = this.#batches.get(drawn);
    if (!batch) this.#batches.set(drawn, (batch = { members: new SmartArray(1), turn: 0 }));
    if (batch.turn !== this.#turn) {
      batch.turn = this.#turn;
      batch.members.reset();
      for (let i = 0; i < drawn.subMeshes.length; i++) {
        const subMesh = drawn.subMeshes[i];
        (subMesh.getMaterial()?.needAlphaBlendingForMesh(drawn) ? this.transparent : this.opaque).push(subMesh);
      }
    }
    batch.members.push(mesh);
  }
}

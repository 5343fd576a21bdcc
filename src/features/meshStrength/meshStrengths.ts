import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import type { Observable, Observer } from "@babylonjs/core/Misc/observable.js";
import type { IParticleSystem } from "@babylonjs/core/Particles/IParticleSystem.js";
import { masterOf } from "../../babylon/secondDraw.js";
import { wrongValue } from "../../settings/errors.js";
import { CORE_SETTINGS } from "../../settings/schema.js";
import { validateValue } from "../../settings/validate.js";

/** A mesh, an instance, a particle system, or a node with no geometry, which stands for all below it. */
export type StrengthTarget = TransformNode | IParticleSystem;

/** Which things have a strength of their own. */
export class MeshStrengths {
  public readonly factors = new Map<StrengthTarget, number>();
  /** The largest of them, or 0. */
  public largest = 0;
  readonly #disposals = new Map<StrengthTarget, Observer<unknown>>();
  readonly #onChanged: () => void;

  public constructor(onChanged: () => void) {
    this.#onChanged = onChanged;
  }

  public set(target: StrengthTarget, factor: number | null): void {
    const onDispose = target?.onDisposeObservable as Observable<unknown> | undefined;
    if (!onDispose || !("getWorldMatrix" in target || "emitter" in target))
      throw wrongValue("what has a strength", target, "a mesh, a node or a particle system");
    if (factor === null) {
      onDispose.remove(this.#disposals.get(target) ?? null);
      this.#disposals.delete(target);
      this.factors.delete(target);
    } else {
      this.factors.set(
        target,
        validateValue(`the strength of ${target.name}`, CORE_SETTINGS.defaultMeshStrength, factor) as number,
      );
      if (!this.#disposals.has(target))
        this.#disposals.set(
          target,
          onDispose.add(() => this.set(target, null)),
        );
    }
    this.largest = 0;
    for (const value of this.factors.values()) this.largest = Math.max(this.largest, value);
    this.#onChanged();
  }

  public ofMesh(mesh: AbstractMesh): number | undefined {
    const master = masterOf(mesh);
    let factor = this.factors.get(master);
    for (let node = master.parent; node && factor === undefined; node = node.parent) {
      if (!(node as AbstractMesh).subMeshes?.length) factor = this.factors.get(node as TransformNode);
    }
    return factor ?? (mesh.isAnInstance ? this.ofMesh((mesh as InstancedMesh).sourceMesh) : undefined);
  }

  public clear(): void {
    for (const target of [...this.factors.keys()]) this.set(target, null);
  }
}

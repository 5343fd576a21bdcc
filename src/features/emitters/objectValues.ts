import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import type { Observable, Observer } from "@babylonjs/core/Misc/observable.js";
import type { IParticleSystem } from "@babylonjs/core/Particles/IParticleSystem.js";
import { unwrap } from "../../babylon/proxies.js";
import { masterOf } from "../../babylon/secondDraw/drawnGroup.js";
import { wrongValue } from "../../settings/errors.js";
import { CORE_SETTINGS } from "../../settings/schema.js";
import type { Rgb, ValueSpec } from "../../settings/specs.js";
import { validateValue } from "../../settings/validate.js";
import { checkAlive } from "../checkAlive.js";
import { ThingMap } from "../thingMap.js";
import type { EmissionSelector } from "./emissionSelector.js";

/** A mesh, an instance, a particle system, or a node with no geometry, which stands for all below it. */
export type StrengthTarget = TransformNode | IParticleSystem;

/** A value that the app has set on some meshes, nodes or particle systems. It goes when its object is disposed. */
export class ObjectValues<Value> {
  public readonly values = new ThingMap<StrengthTarget, Value>();
  readonly #disposals = new ThingMap<StrengthTarget, Observer<unknown>>();
  readonly #noun: string;
  readonly #spec: ValueSpec;
  readonly #onChanged: () => void;
  #isDisposed = false;

  public constructor(noun: string, spec: ValueSpec, onChanged: () => void) {
    this.#noun = noun;
    this.#spec = spec;
    this.#onChanged = onChanged;
  }

  public own(target: StrengthTarget): Value | null {
    if (!target?.onDisposeObservable || !("getWorldMatrix" in target || "emitter" in target)) {
      throw wrongValue(`the target of the ${this.#noun}`, target, "a mesh, a node or a particle system");
    }
    return this.values.get(target) ?? null;
  }

  public set(target: StrengthTarget, value: unknown): void {
    const hadOne = this.own(target) !== null;
    const onDispose = unwrap(target).onDisposeObservable as Observable<unknown>;
    if (value === null) {
      onDispose.remove(this.#disposals.get(target) ?? null);
      this.#disposals.delete(target);
      this.values.delete(target);
    } else {
      checkAlive(target, this.#noun);
      const valid = validateValue(`the ${this.#noun} of ${target.name}`, this.#spec, value) as Value;
      if (this.#isDisposed) return;
      this.values.set(target, valid);
      const forget = (): void => this.set(target, null);
      if (!hadOne) this.#disposals.set(target, onDispose.add(forget));
    }
    this.#onChanged();
  }

  /** Its own, or that of the nearest node above it that has no geometry, or that of an instance's source. */
  public ofMesh(mesh: AbstractMesh): Value | undefined {
    if (this.values.size === 0) return undefined;
    const master = masterOf(mesh);
    let value = this.values.get(master);
    for (let node = master.parent; node && value === undefined; node = node.parent) {
      if (!(node as AbstractMesh).subMeshes?.length) value = this.values.get(node as TransformNode);
    }
    return value ?? (mesh.isAnInstance ? this.ofMesh((mesh as InstancedMesh).sourceMesh) : undefined);
  }

  /** What is set from here on is checked, and not kept. */
  public dispose(): void {
    this.#isDisposed = true;
    this.clear();
  }

  public clear(): void {
    for (const target of [...this.values.keys()]) this.set(target, null);
  }
}

/** What the app has said about the glow of single things. */
export interface EmitterValues {
  readonly strengths: ObjectValues<number>;
  readonly emissions: ObjectValues<Rgb>;
  /** Null where each material's own emission counts. */
  readonly selector: EmissionSelector | null;
}

export const STRENGTH_SPEC = CORE_SETTINGS.defaultMeshStrength;
export const EMISSION_SPEC = CORE_SETTINGS.tint;

import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import type { Observable, Observer } from "@babylonjs/core/Misc/observable.js";
import type { IParticleSystem } from "@babylonjs/core/Particles/IParticleSystem.js";
import { unwrap } from "../../babylon/proxies.js";
import { masterOf } from "../../babylon/secondDraw/drawnGroup.js";
import { wrongValue } from "../../settings/errors.js";
import { validateValue } from "../../settings/validate.js";
import { checkAlive } from "../checkAlive.js";
import { ThingMap } from "../thingMap.js";
import { checkVariety, type ThingKind } from "./thingKinds.js";

/**
 * A thing whose glow you can set: a mesh, an instance, a particle system, or a node with no geometry. A node stands for
 * everything below it.
 */
export type StrengthTarget = TransformNode | IParticleSystem;

/** A value that the app has set on some meshes, nodes or particle systems. It goes when its object is disposed. */
export class ObjectValues<Value> {
  public readonly values = new ThingMap<StrengthTarget, Value>();
  public readonly kind: ThingKind;
  readonly #disposals = new ThingMap<StrengthTarget, Observer<unknown>>();
  /** How many things have each value. */
  readonly #counts = new Map<Value, number>();
  readonly #onChanged: () => void;
  #isDisposed = false;

  public constructor(kind: ThingKind, onChanged: () => void) {
    this.kind = kind;
    this.#onChanged = onChanged;
  }

  /** The different values that things have. */
  public get inUse(): Value[] {
    return [...this.#counts.keys()];
  }

  public countWith(value: Value): number {
    return this.#counts.get(value) ?? 0;
  }

  public own(target: StrengthTarget): Value | null {
    if (!target?.onDisposeObservable || !("getWorldMatrix" in target || "emitter" in target)) {
      throw wrongValue(`the target of the ${this.kind.noun}`, target, "a mesh, a node or a particle system");
    }
    return this.values.get(target) ?? null;
  }

  public set(target: StrengthTarget, value: unknown): void {
    this.setAll([target], value);
  }

  /** For all of them, or at an error for none. Null removes their values. */
  public setAll(targets: readonly StrengthTarget[], value: unknown): void {
    const { noun, spec, mostDifferent } = this.kind;
    const replaced = targets.map((target) => this.own(target));
    const valid = targets.map((target) => {
      if (value === null) return null;
      checkAlive(target, noun);
      return validateValue(`the ${noun} of ${target.name}`, spec, value) as Value;
    });
    if (mostDifferent && value !== null) {
      const stays = (old: Value): boolean => this.countWith(old) > replaced.filter((each) => each === old).length;
      checkVariety(this.kind, [...this.inUse.filter(stays), ...valid]);
    }
    if (this.#isDisposed && value !== null) return;
    targets.forEach((target, i) => this.#store(target, valid[i]));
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

  #store(target: StrengthTarget, value: Value | null): void {
    const old = this.values.get(target);
    const onDispose = unwrap(target).onDisposeObservable as Observable<unknown>;
    if (old !== undefined) this.#count(old, -1);
    if (value === null) {
      onDispose.remove(this.#disposals.get(target) ?? null);
      this.#disposals.delete(target);
      this.values.delete(target);
      return;
    }
    this.#count(value, 1);
    this.values.set(target, value);
    const forget = (): void => this.set(target, null);
    if (old === undefined) this.#disposals.set(target, onDispose.add(forget));
  }

  #count(value: Value, change: number): void {
    const count = this.countWith(value) + change;
    if (count > 0) this.#counts.set(value, count);
    else this.#counts.delete(value);
  }
}

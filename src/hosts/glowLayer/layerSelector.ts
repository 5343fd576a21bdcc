import type { Material } from "@babylonjs/core/Materials/material.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Color3, Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { Observable } from "@babylonjs/core/Misc/observable.js";
import { hasGlowMode } from "../../babylon/secondDraw/drawOverrides.js";
import type { EmissionSelector, SelectedEmission } from "../../features/emitters/emissionSelector.js";

/** A function that writes the colour that a sub-mesh emits into `result`. */
export type ColorSelector = (mesh: Mesh, subMesh: SubMesh, material: Material, result: Color4) => void;
/** A function that returns the texture that a sub-mesh emits, or nothing for no texture. */
export type TextureSelector = (mesh: Mesh, subMesh: SubMesh, material: Material) => BaseTexture | null | undefined;

/** `GlowLayer` reads these from any material that has them. */
interface EmissiveMaterial {
  emissiveColor?: Color3;
  emissiveTexture?: BaseTexture | null;
  emissiveIntensity?: number;
}

interface Answer extends SelectedEmission {
  round: number;
  emits: boolean;
}

/** Decides what glows by the rules of Babylon's `GlowLayer`. Like that, it knows meshes by their `uniqueId`. */
export class LayerSelector implements EmissionSelector {
  public readonly included = new Set<number>();
  public readonly excluded = new Set<number>();
  public readonly usingOwnMaterial = new Set<number>();
  public readonly intensities = new Map<number, number>();
  public readonly onBeforeDraw = new Observable<AbstractMesh>();
  public readonly onAfterDraw = new Observable<AbstractMesh>();
  public excludesByDefault = false;
  /** With -1, all groups glow. */
  public renderingGroupId = -1;
  public colorSelector: ColorSelector | null = null;
  public textureSelector: TextureSelector | null = null;
  readonly #answers = new WeakMap<SubMesh, Answer>();
  readonly #selectedColor = new Color4();
  #round = 0;
  #exposure = 1;

  public constructor(public readonly white: number) {}

  public has({ uniqueId, renderingGroupId }: AbstractMesh): boolean {
    if (this.renderingGroupId !== -1 && renderingGroupId !== this.renderingGroupId) return false;
    return this.included.size > 0 ? this.included.has(uniqueId) : !this.excluded.has(uniqueId);
  }

  public leavesOut(mesh: AbstractMesh): boolean {
    return !this.has(mesh) || (this.excludesByDefault && this.included.size === 0);
  }

  /** What the mesh's colour is multiplied by. It does not reach a mesh that uses its own material. */
  public factorOf(mesh: AbstractMesh): number {
    return this.leavesOut(mesh) ? 0 : (this.intensities.get(mesh.uniqueId) ?? 1);
  }

  public isKnownToSelect(mesh: AbstractMesh): boolean {
    return !this.colorSelector && !this.textureSelector && this.factorOf(mesh) > 0;
  }

  /** As on `GlowLayer`, such a mesh leaves the lists when it is disposed of. */
  public useOwnMaterial(mesh: AbstractMesh): void {
    const { uniqueId } = mesh;
    const lists = [this.included, this.excluded];
    if (!this.usingOwnMaterial.has(uniqueId))
      mesh.onDisposeObservable.add(() => lists.forEach((list) => list.delete(uniqueId)));
    this.usingOwnMaterial.add(uniqueId);
  }

  public selectAgain(exposure: number): void {
    this.#exposure = exposure;
    this.#round++;
  }

  public select(subMesh: SubMesh, material: Material): SelectedEmission | null {
    let answer = this.#answers.get(subMesh);
    if (!answer) {
      answer = { color: new Color3(), texture: null, gain: 1, usesOwnMaterial: false, round: -1, emits: false };
      this.#answers.set(subMesh, answer);
    }
    if (answer.round !== this.#round) answer.emits = this.#fill(answer, subMesh, material);
    answer.round = this.#round;
    return answer.emits ? answer : null;
  }

  public beforeDraw(subMesh: SubMesh): void {
    this.onBeforeDraw.notifyObservers(subMesh.getMesh());
  }

  public afterDraw(subMesh: SubMesh): void {
    this.onAfterDraw.notifyObservers(subMesh.getMesh());
  }

  /** Returns whether it emits. */
  #fill(answer: Answer, subMesh: SubMesh, material: Material): boolean {
    const mesh = subMesh.getRenderingMesh();
    const factor = this.factorOf(mesh);
    answer.texture = null;
    if (this.leavesOut(mesh)) return false;
    answer.usesOwnMaterial = this.usingOwnMaterial.has(mesh.uniqueId) || hasGlowMode(material);
    if (answer.usesOwnMaterial) return true;

    const { emissiveColor, emissiveTexture, emissiveIntensity = 1 } = material as EmissiveMaterial;
    const { color } = answer;
    answer.gain = 1 / this.#exposure;
    answer.texture = (this.textureSelector ? this.textureSelector(mesh, subMesh, material) : emissiveTexture) ?? null;
    if (this.colorSelector) {
      const selected = this.#selectedColor.set(0, 0, 0, 1);
      this.colorSelector(mesh, subMesh, material, selected);
      color.set(selected.r, selected.g, selected.b).scaleInPlace(factor);
    } else {
      const level = this.textureSelector ? 1 : (answer.texture?.level ?? 1);
      if (emissiveColor) emissiveColor.scaleToRef(level * emissiveIntensity * factor, color);
      else color.setAll(0);
    }
    // A snapshot has to record what the app's selector may light up later, and has to be told of what has gone dark.
    const mayChange = mesh.getEngine().snapshotRendering && (this.colorSelector !== null || answer.emits);
    return mayChange || Math.max(color.r, color.g, color.b) > 0;
  }
}

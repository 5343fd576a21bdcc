import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { IParticleSystem } from "@babylonjs/core/Particles/IParticleSystem.js";
import { emissionPeakOf } from "../../babylon/secondDraw/materials.js";
import type { Rgb } from "../../settings/specs.js";
import { selectedPeakOf, type SelectedEmission } from "./emissionSelector.js";
import type { EmitterTraits } from "./emitterRules.js";
import type { EmitterValues } from "./objectValues.js";

/** Holds the traits of whatever it has read last, so that a frame allocates nothing. */
export class TraitsReader implements EmitterTraits {
  public strength: number | undefined;
  public customEmission: Rgb | undefined;
  public materialPeak = 0;
  public emissionPeak = 0;
  public selected: SelectedEmission | null = null;
  readonly #values: EmitterValues;

  public constructor(values: EmitterValues) {
    this.#values = values;
  }

  /** What a sub-mesh's instances have in common. */
  public readSurface(subMesh: SubMesh, material: Material): void {
    const { selector } = this.#values;
    this.materialPeak = emissionPeakOf(material);
    this.selected = selector?.select(subMesh, material) ?? null;
    this.emissionPeak = selector ? selectedPeakOf(this.selected) : this.materialPeak;
  }

  /** Call after `readSurface`, for the mesh or one of its instances. */
  public readMesh(mesh: AbstractMesh): void {
    this.strength = this.#values.strengths.ofMesh(mesh);
    this.customEmission = this.#values.emissions.ofMesh(mesh);
  }

  public readParticles(system: IParticleSystem): void {
    this.materialPeak = this.emissionPeak = 0;
    this.selected = null;
    this.strength = this.#values.strengths.values.get(system);
    this.customEmission = this.#values.emissions.values.get(system);
  }
}

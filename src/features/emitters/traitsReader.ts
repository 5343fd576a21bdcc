import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { IParticleSystem } from "@babylonjs/core/Particles/IParticleSystem.js";
import { emissionPeakOf } from "../../babylon/secondDraw/materials.js";
import { selectedPeakOf, type SelectedEmission } from "./emissionSelector.js";
import type { EmitterTraits } from "./emitterRules.js";
import { GivenValues } from "./givenValues.js";
import { USUAL_GROUP } from "./layerRoles.js";
import type { ThingValues } from "./thingValues.js";

/** Holds the traits of whatever it has read last, so that a frame allocates nothing. */
export class TraitsReader extends GivenValues implements EmitterTraits {
  public readsBuffer = false;
  /** Even one that changes nothing now may be animated. */
  public hasGivenValues = false;
  public materialPeak = 0;
  public emissionPeak = 0;
  public selected: SelectedEmission | null = null;
  readonly #values: ThingValues;

  public constructor(values: ThingValues) {
    super();
    this.#values = values;
  }

  /** What a sub-mesh's instances have in common. */
  public readSurface(subMesh: SubMesh, material: Material): void {
    const { selector, buffers } = this.#values;
    this.readsBuffer = buffers.isReadBy(subMesh);
    this.materialPeak = emissionPeakOf(material);
    this.selected = selector?.select(subMesh, material) ?? null;
    this.emissionPeak = selector ? selectedPeakOf(this.selected) : this.materialPeak;
  }

  /** Call after `readSurface`, for the mesh or one of its instances. */
  public readMesh(mesh: AbstractMesh): void {
    const { strengths, emissions, spreads, receivedGlows, buffers } = this.#values;
    const given = strengths.ofMesh(mesh);
    const factor = buffers.ofInstance(mesh);
    // A buffer is a strength of its own, so `defaultMeshStrength` does not count.
    this.strength = factor !== undefined || this.readsBuffer ? (given ?? 1) * (factor ?? 1) : given;
    this.customEmission = emissions.ofMesh(mesh);
    this.#setHalo(spreads.ofMesh(mesh), receivedGlows.ofMesh(mesh));
  }

  public readParticles(system: IParticleSystem): void {
    const { strengths, emissions, spreads, receivedGlows } = this.#values;
    this.materialPeak = this.emissionPeak = 0;
    this.selected = null;
    this.readsBuffer = false;
    this.strength = strengths.values.get(system);
    this.customEmission = emissions.values.get(system);
    this.#setHalo(spreads.values.get(system), receivedGlows.values.get(system));
  }

  #setHalo(spread: number | undefined, receivedGlow: number | undefined): void {
    this.group = spread === undefined ? USUAL_GROUP : this.#values.groupSpreads.indexOf(spread) + 1;
    this.receivedGlow = receivedGlow ?? 1;
    this.hasGivenValues = (this.strength ?? this.customEmission ?? spread ?? receivedGlow) !== undefined;
  }
}

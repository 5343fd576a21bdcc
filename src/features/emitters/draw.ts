import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { IParticleSystem } from "@babylonjs/core/Particles/IParticleSystem.js";
import { DrawState } from "../../babylon/secondDraw/drawState.js";
import type { SelectedEmission } from "./emissionSelector.js";
import type { LayerSet } from "./emitterLayers.js";
import { GivenValues } from "./givenValues.js";

/**
 * A draw of the picture that has to be made again: an emitter's, or that of what may stand in front of one.
 * Its given values are those of its first mesh.
 */
export class Draw extends GivenValues {
  public state = new DrawState();
  // It is of a sub-mesh, of particles, or of something else that can only hide emitters.
  public subMesh: SubMesh | null = null;
  public particles: IParticleSystem | null = null;
  public other: { render(): unknown } | null = null;
  public material: Material | null = null;
  /** The mesh, or those of it and its instances that matter. */
  public readonly meshes: (AbstractMesh | null)[] = [];
  public meshCount = 0;
  /** The layers that it adds to. */
  public layers = 0;
  /** It may hide what other emitters have added to a layer. */
  public mayOcclude = false;
  public isBlended = false;
  /** What Babylon has passed to the sub-mesh's `render`. */
  public enablesAlphaMode = false;
  public staysInBounds = false;
  /** It is made before the picture's own draw, and not after. */
  public isAhead = false;
  /** The other meshes do not all have the first one's values. */
  public differsByInstance = false;
  public readsBuffer = false;
  public materialPeak = 0;
  public selected: SelectedEmission | null = null;
  /** The emitters that it shows through itself, as glass. */
  public refracted: LayerSet | null = null;

  public get isEmitter(): boolean {
    return this.layers !== 0 || this.refracted !== null;
  }

  /** Also lets go of the scene's objects, which may be disposed before this is filled again. */
  public reset(): void {
    this.subMesh = this.particles = this.other = this.material = this.selected = this.refracted = null;
    this.clearValues();
    this.meshes.fill(null, 0, this.meshCount);
    this.meshCount = this.layers = this.materialPeak = 0;
    this.mayOcclude = this.staysInBounds = this.isBlended = this.isAhead = false;
    this.differsByInstance = this.readsBuffer = false;
  }
}

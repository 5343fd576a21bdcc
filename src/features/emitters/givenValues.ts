import { sameRgb } from "../../settings/state.js";
import { USUAL_GROUP } from "./layerRoles.js";
import type { Emission } from "./thingKinds.js";

/** In a shader, these stand for a strength or an emission that the app has not set, and for the emission "own". */
const UNSET = -1;
const OWN = -2;

/** What the app has set on one thing, or on one instance of it. */
export class GivenValues {
  public strength: number | undefined;
  /** From `setMeshEmission`. */
  public customEmission: Emission | undefined;
  /** That of its spread. */
  public group = USUAL_GROUP;
  public receivedGlow = 1;

  public clearValues(): void {
    this.strength = this.customEmission = undefined;
    this.group = USUAL_GROUP;
    this.receivedGlow = 1;
  }

  public takeValuesOf(other: GivenValues): void {
    this.strength = other.strength;
    this.customEmission = other.customEmission;
    this.group = other.group;
    this.receivedGlow = other.receivedGlow;
  }

  public hasValuesOf({ strength, customEmission, group, receivedGlow }: GivenValues): boolean {
    const own = this.customEmission;
    const areColors = typeof own === "object" && typeof customEmission === "object";
    const hasSameEmission = areColors ? sameRgb(own, customEmission) : own === customEmission;
    return hasSameEmission && this.strength === strength && this.group === group && this.receivedGlow === receivedGlow;
  }

  /** Writes six numbers: `bloomOwnValues` and `bloomOwnHalo` of shaders/glsl/emitters/fragmentMain.glsl. */
  public writeValues(data: Float32Array, at: number): void {
    const emission = this.customEmission;
    for (let channel = 0; channel < 3; channel++)
      data[at + channel] = emission === "own" ? OWN : (emission?.[channel] ?? UNSET);
    data[at + 3] = this.strength ?? UNSET;
    data[at + 4] = this.group;
    data[at + 5] = 1 - this.receivedGlow;
  }
}

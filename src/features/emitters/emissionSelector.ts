import type { Material } from "@babylonjs/core/Materials/material.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { texelPeakOf } from "../../babylon/secondDraw/materials.js";
import { HALF_MAX } from "../../settings/specs.js";

/** What a sub-mesh emits, as `GlowLayer` sees it: a screen colour, times a texture. */
export interface SelectedEmission {
  readonly color: Color3;
  texture: BaseTexture | null;
  /** What the light of that colour is multiplied by, so that the exposure leaves it as it is. */
  gain: number;
  /** It emits the colour that its material draws, and the three above do not count. */
  usesOwnMaterial: boolean;
}

/** Decides what each sub-mesh emits, in place of its material. */
export interface EmissionSelector {
  /** A colour's channels stop here before its hue is taken. */
  readonly white: number;
  /** Until the next call, each sub-mesh keeps its answer. */
  selectAgain(exposure: number): void;
  /** Null where it emits nothing. */
  select(subMesh: SubMesh, material: Material): SelectedEmission | null;
  /** Whether it takes the mesh's emission, as far as that can be told without calling the app's own selectors. */
  isKnownToSelect(mesh: AbstractMesh): boolean;
  beforeDraw(subMesh: SubMesh): void;
  afterDraw(subMesh: SubMesh): void;
}

export function selectedPeakOf(selected: SelectedEmission | null): number {
  if (!selected) return 0;
  const { color, texture, gain, usesOwnMaterial } = selected;
  // Even black counts, since a snapshot has to record the draw of what may light up later.
  const ofColor = Math.max(color.r, color.g, color.b, 1e-6);
  return usesOwnMaterial ? HALF_MAX : gain * ofColor * (texture ? texelPeakOf(texture) : 1);
}

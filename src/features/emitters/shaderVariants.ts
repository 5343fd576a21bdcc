import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { SelectedEmission } from "./emissionSelector.js";
import { STRENGTH_BUFFER } from "./strengthBuffers.js";

/** A variant of a material's shader is the sum of these. With none, it emits, or dims as a blended thing. */
export const VARIANT = {
  /** It gives no colour, so the compiler can drop the shading. */
  onlyHides: 1,
  /** Its refraction texture will be one of the layers, which are linear already. */
  refracts: 2,
  perInstance: 4,
  strengthBuffer: 8,
  // The rest are for a selector's emission.
  selectedColor: 16,
  selectedTexture: 32,
  firstUv: 64,
  secondUv: 128,
  ownMaterial: 256,
} as const;

export const VALUES_ATTRIBUTE = "bloomInstanceValues";
export const HALO_ATTRIBUTE = "bloomInstanceHalo";

const DEFINES = {
  BLOOM_ONLY_HIDES: VARIANT.onlyHides,
  BLOOM_PER_INSTANCE: VARIANT.perInstance,
  BLOOM_STRENGTH_BUFFER: VARIANT.strengthBuffer,
  BLOOM_SELECTED_COLOR: VARIANT.selectedColor,
  BLOOM_SELECTED_TEXTURE: VARIANT.selectedTexture,
  BLOOM_FIRST_UV: VARIANT.firstUv,
  BLOOM_SECOND_UV: VARIANT.secondUv,
  BLOOM_OWN_MATERIAL: VARIANT.ownMaterial,
};

const ATTRIBUTES = {
  [VALUES_ATTRIBUTE]: VARIANT.perInstance,
  [HALO_ATTRIBUTE]: VARIANT.perInstance,
  [STRENGTH_BUFFER]: VARIANT.strengthBuffer,
  uv: VARIANT.firstUv,
  uv2: VARIANT.secondUv,
};

const namesOf = (table: Record<string, number>, variant: number): string[] =>
  Object.keys(table).filter((name) => table[name] & variant);

export const definesOf = (variant: number): string[] => namesOf(DEFINES, variant);
export const attributesOf = (variant: number): string[] => namesOf(ATTRIBUTES, variant);

export const bufferVariantOf = (thing: { readsBuffer: boolean }): number =>
  thing.readsBuffer ? VARIANT.strengthBuffer : 0;

export function emittingVariantOf(subMesh: SubMesh, selected: SelectedEmission | null): number {
  if (!selected) return 0;
  if (selected.usesOwnMaterial) return VARIANT.ownMaterial;
  if (!selected.texture) return VARIANT.selectedColor;
  const mesh = subMesh.getRenderingMesh();
  const takesSecond = selected.texture.coordinatesIndex === 1 && mesh.isVerticesDataPresent(Constants.UV2Kind);
  const uv = takesSecond ? VARIANT.secondUv : mesh.isVerticesDataPresent(Constants.UVKind) ? VARIANT.firstUv : 0;
  return VARIANT.selectedColor | VARIANT.selectedTexture | uv;
}

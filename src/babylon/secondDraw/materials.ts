// What Babylon's materials have in common under different names: Standard, PBR and OpenPBR.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { HALF_MAX } from "../../settings/specs.js";

interface AnyMaterial {
  emissiveColor?: Color3;
  emissiveTexture?: BaseTexture | null;
  emissiveIntensity?: number;
  useEmissiveAsIllumination?: boolean;
  emissionColor?: Color3;
  emissionColorTexture?: BaseTexture | null;
  emissionLuminance?: number;
  refractionTexture?: BaseTexture | null;
  subSurface?: { isRefractionEnabled: boolean; refractionTexture: BaseTexture | null };
  backgroundRefractionTexture?: BaseTexture | null;
}

const FLOAT_TYPES = [
  Constants.TEXTURETYPE_FLOAT,
  Constants.TEXTURETYPE_HALF_FLOAT,
  Constants.TEXTURETYPE_UNSIGNED_INT_10F_11F_11F_REV,
  Constants.TEXTURETYPE_UNSIGNED_INT_5_9_9_9_REV,
];

/** The most that a texel can hold. The texture is not read. One that is made from a canvas has no type at all. */
export function texelPeakOf(texture: BaseTexture): number {
  return FLOAT_TYPES.includes(texture.textureType) ? HALF_MAX : 1;
}

/** The most that a material can emit in any channel. Up to white, that may be in gamma space. */
export function emissionPeakOf(material: Material): number {
  const any = material as AnyMaterial;
  const color = any.emissiveColor ?? any.emissionColor;
  if (!color) return 0;
  // A StandardMaterial adds its texture to its colour. The others multiply them.
  const addsTexture = any.useEmissiveAsIllumination !== undefined;
  const ofColor = Math.max(color.r, color.g, color.b, 0);
  if (ofColor === 0 && !addsTexture) return 0;
  const texture = any.emissiveTexture ?? any.emissionColorTexture;
  const ofTexture = texture ? texture.level * texelPeakOf(texture) : Number(!addsTexture);
  const intensity = any.emissiveIntensity ?? any.emissionLuminance ?? 1;
  const peak = addsTexture ? ofColor + ofTexture : ofColor * ofTexture * intensity;
  return peak > 0 ? peak : 0;
}

/** As bloomToLinear() in shaders/glsl/emitters/fragmentMain.glsl. */
const toLinear = (value: number): number => (value > 1 ? value : Math.max(value, 0) ** 2.2);

/** Writes the most that a material can emit into `limit`, in linear light, if its texture is nowhere above white. */
export function emissionLimitOf(material: Material, limit: Color3): void {
  const any = material as AnyMaterial;
  const color = any.emissiveColor ?? any.emissionColor;
  const level = (any.emissiveTexture ?? any.emissionColorTexture)?.level;
  if (!color) {
    limit.setAll(0);
  } else if (any.emissiveIntensity !== undefined || any.emissionLuminance !== undefined) {
    color.scaleToRef((level ?? 1) * (any.emissiveIntensity ?? any.emissionLuminance ?? 1), limit);
  } else {
    // A StandardMaterial adds its texture. Its colours are in gamma space, as are those that an app gives to lines.
    const ofTexture = level ?? 0;
    limit.set(toLinear(color.r + ofTexture), toLinear(color.g + ofTexture), toLinear(color.b + ofTexture));
  }
}

/** The picture of the scene that a material shows through itself. */
export function refractionOf(material: Material): BaseTexture | null {
  const { subSurface, backgroundRefractionTexture, refractionTexture } = material as AnyMaterial;
  const ofPbr = subSurface?.isRefractionEnabled ? subSurface.refractionTexture : null;
  const texture = subSurface ? ofPbr : (backgroundRefractionTexture ?? refractionTexture);
  return texture?.isRenderTarget && !texture.isCube ? texture : null;
}

import type { BloomPatch } from "../../settings/types.js";
import type { Bloom } from "./bloom.js";

/** The aperture's settings show only in its glare, so a change of one turns that glare on, if there is no other. */
export function showApertureGlare(bloom: Bloom, changes: BloomPatch): void {
  const isOfAperture = Object.keys(changes).some((name) => name.startsWith("aperture"));
  if (isOfAperture && bloom.glareTexture === null && !("glareTexture" in changes)) bloom.glareTexture = "aperture";
}

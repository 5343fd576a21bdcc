import type { BloomPatch } from "../../settings/types.js";

/**
 * The aperture's settings show only in its glare, so a change of one turns that glare on, if there is no other.
 * @param glareTexture The one that is in force where the changes go.
 */
export function withApertureGlare(changes: BloomPatch, glareTexture: unknown): BloomPatch {
  const isOfAperture = Object.keys(changes).some((name) => name.startsWith("aperture"));
  return isOfAperture && glareTexture === null ? { glareTexture: "aperture", ...changes } : changes;
}

import type { Background } from "../math/background.js";

/** Every blend still takes this for opaque, and half floats hold each sixteenth of the way from 1 to it. */
const JUST_ABOVE_OPAQUE = 1 + 1 / 64;

/**
 * The alpha that a linear view is cleared with. It differs from a surface's, so that the combine can tell from each
 * pixel's alpha how much background shows in it. A background that is lifted or added needs that under transparent
 * things too, and so takes 0.
 */
export function clearedAlphaOf(shownAlpha: number, background: Background | null): number {
  if (shownAlpha < 1) return shownAlpha;
  return background?.needsLift || background?.isAddedByCombine ? 0 : JUST_ABOVE_OPAQUE;
}

// Measures of the colour that starts at an index of a list of reds, greens and blues.
import type { BloomState } from "../../../settings/types.js";

export const largestAt = (colors: ArrayLike<number>, at = 0): number =>
  Math.max(colors[at], colors[at + 1], colors[at + 2]);

export const luminanceAt = (colors: ArrayLike<number>, at = 0): number =>
  0.2126 * colors[at] + 0.7152 * colors[at + 1] + 0.0722 * colors[at + 2];

/** As the threshold judges it. */
export const brightnessOf = (color: ArrayLike<number>, { brightnessMetric }: BloomState): number =>
  brightnessMetric === "maxChannel" ? largestAt(color) : luminanceAt(color);

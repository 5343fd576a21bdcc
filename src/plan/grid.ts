import { REFERENCE_HEIGHT, REFERENCE_WIDTH } from "../settings/specs.js";
import type { BloomState } from "../settings/types.js";
import type { Size, Target } from "./types.js";

/** A value for x and a value for y. */
export type Pair = readonly [number, number];

export function perAxis(value: (axis: 0 | 1) => number): Pair {
  return [value(0), value(1)];
}

export function extent(size: Size): Pair {
  return [size.width, size.height];
}

/** The texels of a target that lie within the view. */
export function innerGrid(target: Target): Pair {
  return perAxis((axis) => extent(target)[axis] - 2 * target.margin[axis]);
}

export function areaOf(grid: Pair): number {
  return grid[0] * grid[1];
}

/**
 * Returns the width and the height, in texels, of a grid whose texels are at most `texel` pixels large. The grid spans
 * the view exactly, so the mirror at the border falls on the edge of a texel.
 */
export function gridOf(view: Pair, texel: Pair): Pair {
  return perAxis((axis) => Math.max(1, Math.ceil(view[axis] / Math.max(1, texel[axis]) - 1e-6)));
}

export function finestOf(...grids: Pair[]): Pair {
  return perAxis((axis) => Math.max(...grids.map((grid) => grid[axis])));
}

/** Rounds down to so many steps an octave, so that an animated size needs only a few sets of targets. */
export function inSteps(value: number, perOctave: number): number {
  return 2 ** (Math.floor(perOctave * Math.log2(value) + 1e-6) / perOctave);
}

/** The view's pixels in one of those that sizes are given in. */
export function pixelsPerUnit({ sizeReference }: BloomState, view: Pair): number {
  return sizeReference === "height" ? view[1] / REFERENCE_HEIGHT : view[0] / REFERENCE_WIDTH;
}

import type { Size } from "./types.js";

/** A value for each axis: x, then y. */
export type Pair = readonly [number, number];

export function perAxis(value: (axis: 0 | 1) => number): Pair {
  return [value(0), value(1)];
}

export function extent(size: Size): Pair {
  return [size.width, size.height];
}

/**
 * The texel counts of a grid whose texels are at most `texel` pixels. Every grid spans the view exactly,
 * so the border's mirror falls on a texel's edge whatever the view's size.
 */
export function gridOf(view: Pair, texel: Pair): Pair {
  return perAxis((axis) => Math.max(1, Math.ceil(view[axis] / Math.max(1, texel[axis]) - 1e-6)));
}

export function finestOf(...grids: Pair[]): Pair {
  return perAxis((axis) => Math.max(...grids.map((grid) => grid[axis])));
}

/** Rounds down to half octaves of `unit`, so that an animated size seldom needs new targets. */
export function inHalfOctaves(value: number, unit: number): number {
  return unit * 2 ** (Math.floor(2 * Math.log2(value / unit) + 1e-6) / 2);
}

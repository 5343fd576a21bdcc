// What each grid adds to the error, and how the Gaussians share one budget. docs/architecture.md has the reasoning.
import type { Rgb } from "../settings/specs.js";
import type { Pair } from "./grid.js";
import { weightedMean, type PixelGaussian } from "./levels.js";

/** A lone Gaussian errs by `factor * (texel / sigma) ** power`, for the smallest light at its worst place. */
export type Law = readonly [factor: number, power: number];

/** Two lights in one packed cell become one. */
export const CELL: Law = [0.038, 2];
/** A level that a cubic spline enlarges. */
export const SPLINE: Law = [0.015, 7];
/** The combine's fetch, along both axes. */
export const BILINEAR: Law = [0.059, 2];
/** Along one axis, a grid that serves the bright pass, the blur and the combine alike. */
export const ONE_GRID: Law = [0.046, 2];
/** The same, by the sum of these, at exactly half the resolution: there all pixels lie alike to their texels. */
export const HALVED: readonly Law[] = [
  [0.025, 4],
  [0.0055, 2],
];

/** Of the budget: the error of each level but the first, as if it were alone. */
export const OF_A_WIDER_LEVEL = 0.23;
/** Of the budget: the error of enlarging the wider levels' sum by one bilinear fetch. */
export const OF_SMOOTHING = 0.13;
/** Of the budget: what is kept back for rounding, the kernels' ends, and Gaussians too faint to count. */
export const RESERVE = 0.07;

/** The error that the finest grids may spend, and what it buys. */
export class ErrorBudget {
  /** The first stands for all the narrow ones. */
  public readonly gaussians: readonly PixelGaussian[];
  /** The share of a budget that is not kept for other things. Drawing Gaussians as one is paid from it. */
  public readonly forFinest: number;
  public readonly spendable: number;
  readonly #lightVariance: number;

  /**
   * @param sigma The Gaussians that are no wider than this are drawn as one that has it.
   * @param lightVariance That of the smallest light, in square pixels.
   */
  public constructor(all: readonly PixelGaussian[], sigma: Pair, budget: number, lightVariance: number) {
    this.#lightVariance = lightVariance;
    const narrow = all.filter((each) => each.sigma[0] <= sigma[0] && each.sigma[1] <= sigma[1]);
    const first = { ...narrow[narrow.length - 1], sigma };
    const weight = first.weight.map((_, i) => narrow.reduce((sum, each) => sum + each.weight[i], 0)) as Rgb;
    this.gaussians = [{ ...first, weight }, ...all.slice(narrow.length)];
    const ofFolding = weightedMean(all, (each) => (narrow.includes(each) ? distanceBetween(each, first) : 0));
    const ofWider = OF_A_WIDER_LEVEL * (1 - this.errorOf([1, 2], 0, this.spread(0)));
    this.forFinest = 1 - ofWider - RESERVE;
    this.spendable = Math.max(budget * this.forFinest - ofFolding, 0);
  }

  /** The sigma of the smallest light's blur, in pixels. */
  public spread(axis: number, { sigma }: PixelGaussian = this.gaussians[0]): number {
    return Math.sqrt(sigma[axis] ** 2 + this.#lightVariance);
  }

  /** Of the whole glow, from texels of this many pixels. */
  public errorOf([factor, power]: Law, axis: number, texel: number): number {
    return factor * weightedMean(this.gaussians, (each) => (texel / this.spread(axis, each)) ** power);
  }

  /** The widest texel, in pixels, that errs by no more than this. */
  public texelFor(law: Law, axis: number, error: number): number {
    return (error / this.errorOf(law, axis, 1)) ** (1 / law[1]);
  }
}

/** The error of drawing one Gaussian in place of a narrower one. It is 2 where they have nothing in common. */
function distanceBetween(narrow: PixelGaussian, wide: PixelGaussian): number {
  const ratio = Math.max(wide.sigma[0] / narrow.sigma[0], wide.sigma[1] / narrow.sigma[1]) ** 2 + 1e-9;
  return 2 * ratio ** (1 / (1 - ratio)) * (1 - 1 / ratio);
}

import { shares } from "../math/weights.js";
import { GAUSSIAN_NAMES } from "../settings/gaussians.js";
import type { Rgb } from "../settings/specs.js";
import type { BloomState } from "../settings/types.js";
import { areaOf, finestOf, gridOf, perAxis, pixelsPerUnit, type Pair } from "./grid.js";
import type { Tier } from "./tiers.js";

/** A Gaussian in the pixels of one view. */
export interface PixelGaussian {
  readonly name: string;
  readonly index: number;
  readonly sigma: Pair;
  readonly weight: Rgb;
  /** About how much of its light stays in the view. */
  readonly kept: number;
}

/** One Gaussian and the grid that it is computed on. */
export interface Level extends PixelGaussian {
  readonly grid: Pair;
}

export interface Layout {
  /** From the finest grid to the coarsest. */
  readonly levels: readonly Level[];
  /** How many pixels the bright pass may put in one texel. */
  readonly cell: Pair;
  /** Whether those texels are packed, on a device that can. */
  readonly packs: boolean;
  /** The grid on which the Gaussians' sum ends. */
  readonly sumGrid: Pair;
  /** A grid from which one bilinear fetch enlarges the wider levels' sum. */
  readonly smoothGrid?: Pair;
  /** Whether wider Gaussians would get no coarser first grid. */
  readonly isAtLimit?: boolean;
}

/** With a fixed `resolutionScale`, a Gaussian whose sigma is more texels than this moves to a coarser grid. */
const WIDEST_SIGMA = 24;
/** The step where a kernel ends is not seen if it is at most this share of the wider Gaussians' glow. */
const HIDDEN_STEP = 0.25;
/** In sigmas: far enough that a sun's outermost glow is not cut off square. */
const LONGEST_REACH = 4.7;
/** A kernel that needs to reach further than this has a tail that shows. */
export const BARE_REACH = 4;

/** From the narrowest to the widest. */
export function visibleGaussians(state: BloomState, view: Pair): PixelGaussian[] {
  const share = shares(state.gaussians);
  const stretch = Math.sqrt(state.stretch);
  return state.gaussians
    .map(({ sizeScale, tint }, index): PixelGaussian => {
      const sigma = (state.kernelSize * sizeScale * pixelsPerUnit(state, view)) / 3;
      // In a mirrored frame, a blur half again as wide as the view is already uniform.
      const isMirrored = state.border === "mirror";
      const sigmas = perAxis((axis) =>
        Math.min(Math.max(axis ? sigma / stretch : sigma * stretch, 0.01), (isMirrored ? 1.5 : 1000) * view[axis]),
      );
      return {
        name: GAUSSIAN_NAMES[index]?.toLowerCase() ?? `Gaussian ${index + 1}`,
        index,
        sigma: sigmas,
        kept: isMirrored ? 1 : 1 / areaOf(perAxis((axis) => 1 + (2.5 * sigmas[axis]) / view[axis])),
        weight: tint.map((channel) => channel * share[index]) as Rgb,
      };
    })
    .filter(({ weight }) => weight.some((channel) => channel > 0))
    .sort((a, b) => a.sigma[0] - b.sigma[0] || a.sigma[1] - b.sigma[1]);
}

/** The mean of a value over the Gaussians by their light, in the colour channel where that is largest. */
export function weightedMean(gaussians: readonly PixelGaussian[], valueOf: (each: PixelGaussian) => number): number {
  let largest = 0;
  for (let channel = 0; channel < 3; channel++) {
    let [sum, total] = [0, 0];
    for (const each of gaussians) {
      sum += each.weight[channel] * each.kept * valueOf(each);
      total += each.weight[channel] * each.kept;
    }
    largest = Math.max(largest, sum / (total || 1));
  }
  return largest;
}

export function shareOf(gaussian: PixelGaussian, all: readonly PixelGaussian[]): number {
  return weightedMean(all, (each) => Number(each === gaussian));
}

/** How far a Gaussian's kernel has to go, in sigmas: for its error, and for its end to be hidden under wider ones. */
export function reachOf(gaussian: PixelGaussian, all: readonly PixelGaussian[], tier: Tier): number {
  const { sigma, weight } = gaussian;
  const forError = tier.reach - 0.45 * (1 - shareOf(gaussian, all));
  const wider = all.filter((each) => areaOf(each.sigma) > 2 * areaOf(sigma));
  const steps = weight.map((own, channel) => {
    const cover = wider.reduce((sum, each) => sum + each.weight[channel] / areaOf(each.sigma), 1e-30);
    return own / areaOf(sigma) / (HIDDEN_STEP * cover);
  });
  return Math.min(Math.max(Math.sqrt(2 * Math.log(Math.max(...steps, 1))), forError), LONGEST_REACH);
}

export function fixedLayout(gaussians: readonly PixelGaussian[], view: Pair, base: number): Layout {
  const levels = gaussians.map((gaussian) => {
    const { index, sigma } = gaussian;
    const texel = perAxis((axis) => {
      const isNamed = index < GAUSSIAN_NAMES.length;
      let size = isNamed && gaussians.length > 1 ? base * 2 ** index : base;
      while (sigma[axis] / size > (isNamed || gaussians.length === 1 ? WIDEST_SIGMA : 4)) size *= 2;
      return size;
    });
    return { ...gaussian, grid: gridOf(view, texel) };
  });
  levels.sort((a, b) => areaOf(b.grid) - areaOf(a.grid));
  // Merging only ever goes up in resolution, on both axes.
  for (let i = levels.length - 2; i >= 0; i--) levels[i].grid = finestOf(levels[i].grid, levels[i + 1].grid);
  return { levels, cell: [base, base], packs: true, sumGrid: levels[0]?.grid ?? [1, 1] };
}

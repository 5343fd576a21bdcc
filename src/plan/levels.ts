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
  readonly shareInView: number;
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
  /** A grid from which one bilinear fetch can up-sample the sum of the coarse levels. */
  readonly smoothGrid?: Pair;
  /** Whether wider Gaussians would get no coarser first grid. */
  readonly isAtLimit?: boolean;
}

/** `kernelSize` is the radius of a kernel that ends at three sigmas. */
const SIGMAS_PER_KERNEL_SIZE = 3;
/** In pixels. It keeps a size of 0 from causing a division by zero. */
const SMALLEST_SIGMA = 0.01;
/** In views. A mirrored frame is already uniform at the first. The second only keeps the numbers finite. */
const LARGEST_SIGMA = { mirror: 1.5, black: 1000 };
/** A Gaussian holds as much light as a box of its height that is this many sigmas wide: the square root of 2π. */
const EQUIVALENT_WIDTH = 2.5;

/** In sigmas: how much shorter than its tier's radius the kernel of a Gaussian with almost no light may be. */
const FAINT_KERNEL_SHORTENING = 0.45;
/** Only a Gaussian that covers more than this many times the area of another can hide the end of its kernel. */
const HIDING_AREA_RATIO = 2;
/** The step where a kernel ends is not visible if it is at most this share of the wider Gaussians' glow. */
const HIDDEN_STEP = 0.25;
/** Stands for no light at all, where that is a divisor. */
const NO_LIGHT = 1e-30;
/** In sigmas: far enough that a sun's outermost glow is not cut off square. */
const LARGEST_KERNEL_RADIUS = 4.7;
/** In sigmas. A kernel that needs a larger radius than this has a visible tail. */
export const VISIBLE_TAIL_RADIUS = 4;

/** In texels. With a fixed `resolutionScale`, a named or lone Gaussian gets a coarser grid beyond this sigma. */
const WIDEST_FIXED_SIGMA = 24;
/** The same for any further Gaussian, to which `resolutionScale` promises no grid. */
const WIDEST_EXTRA_SIGMA = 4;

/** The Gaussians that have any light, from the narrowest to the widest. */
export function visibleGaussians(state: BloomState, view: Pair, spread = 1): PixelGaussian[] {
  const share = shares(state.gaussians);
  const stretch = Math.sqrt(state.stretch);
  return state.gaussians
    .map(({ sizeScale, tint }, index): PixelGaussian => {
      const round = (state.kernelSize * spread * sizeScale * pixelsPerUnit(state, view)) / SIGMAS_PER_KERNEL_SIZE;
      const stretched = [round * stretch, round / stretch];
      const sigma = perAxis((axis) =>
        Math.min(Math.max(stretched[axis], SMALLEST_SIGMA), LARGEST_SIGMA[state.border] * view[axis]),
      );
      const litAreaInViews = areaOf(perAxis((axis) => 1 + (EQUIVALENT_WIDTH * sigma[axis]) / view[axis]));
      return {
        name: GAUSSIAN_NAMES[index]?.toLowerCase() ?? `Gaussian ${index + 1}`,
        index,
        sigma,
        shareInView: state.border === "mirror" ? 1 : 1 / litAreaInViews,
        weight: tint.map((channel) => channel * share[index]) as Rgb,
      };
    })
    .filter(({ weight }) => weight.some((channel) => channel > 0))
    .sort((a, b) => a.sigma[0] - b.sigma[0] || a.sigma[1] - b.sigma[1]);
}

/** The mean of a value over the Gaussians, weighted by their light, in the colour channel where that is largest. */
export function weightedMean(gaussians: readonly PixelGaussian[], valueOf: (each: PixelGaussian) => number): number {
  let largest = 0;
  for (let channel = 0; channel < 3; channel++) {
    let [sum, total] = [0, 0];
    for (const each of gaussians) {
      sum += each.weight[channel] * each.shareInView * valueOf(each);
      total += each.weight[channel] * each.shareInView;
    }
    largest = Math.max(largest, sum / (total || 1));
  }
  return largest;
}

/** A Gaussian's share of the light, in the colour channel where that is largest. */
export function shareOf(gaussian: PixelGaussian, all: readonly PixelGaussian[]): number {
  return weightedMean(all, (each) => Number(each === gaussian));
}

/** In sigmas: the radius that keeps a kernel's error small, and hides its end under the wider Gaussians' glow. */
export function kernelRadiusOf(gaussian: PixelGaussian, all: readonly PixelGaussian[], tier: Tier): number {
  const { sigma, weight } = gaussian;
  const radiusForError = tier.kernelRadius - FAINT_KERNEL_SHORTENING * (1 - shareOf(gaussian, all));
  const wider = all.filter((each) => areaOf(each.sigma) > HIDING_AREA_RATIO * areaOf(sigma));
  const peaksOverHiddenStep = weight.map((own, channel) => {
    const widerPeak = wider.reduce((sum, each) => sum + each.weight[channel] / areaOf(each.sigma), NO_LIGHT);
    return own / areaOf(sigma) / (HIDDEN_STEP * widerPeak);
  });
  const radiusToHideEnd = Math.sqrt(2 * Math.log(Math.max(...peaksOverHiddenStep, 1)));
  return Math.min(Math.max(radiusToHideEnd, radiusForError), LARGEST_KERNEL_RADIUS);
}

/** The layout for a numeric `resolutionScale`, whose first texel is `baseTexel` pixels. */
export function fixedLayout(gaussians: readonly PixelGaussian[], view: Pair, baseTexel: number): Layout {
  const isLone = gaussians.length === 1;
  const levels = gaussians.map((gaussian) => {
    const { index, sigma } = gaussian;
    const isNamed = index < GAUSSIAN_NAMES.length;
    const widestSigma = isNamed || isLone ? WIDEST_FIXED_SIGMA : WIDEST_EXTRA_SIGMA;
    const texel = perAxis((axis) => {
      let size = isNamed && !isLone ? baseTexel * 2 ** index : baseTexel;
      while (sigma[axis] / size > widestSigma) size *= 2;
      return size;
    });
    return { ...gaussian, grid: gridOf(view, texel) };
  });
  levels.sort((a, b) => areaOf(b.grid) - areaOf(a.grid));
  // Summing the levels only ever goes up in resolution, on both axes.
  for (let i = levels.length - 2; i >= 0; i--) levels[i].grid = finestOf(levels[i].grid, levels[i + 1].grid);
  return { levels, cell: [baseTexel, baseTexel], packs: true, sumGrid: levels[0]?.grid ?? [1, 1] };
}

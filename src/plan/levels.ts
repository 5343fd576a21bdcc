import { shares } from "../math/weights.js";
import { GAUSSIAN_NAMES } from "../settings/gaussians.js";
import { REFERENCE_WIDTH, type Rgb } from "../settings/specs.js";
import type { BloomState } from "../settings/types.js";
import { finestOf, gridOf, inHalfOctaves, perAxis, type Pair } from "./grid.js";
import type { Device } from "./types.js";

/** One Gaussian and the grid that it is computed on. */
export interface Level {
  readonly name: string;
  readonly index: number;
  /** In pixels. */
  readonly sigma: Pair;
  readonly weight: Rgb;
  readonly grid: Pair;
}

export interface Grids {
  /** From the finest grid to the coarsest. */
  readonly levels: readonly Level[];
  /** How many pixels the bright pass may put in one texel. */
  readonly cell: Pair;
  /** The grid on which the Gaussians' sum ends. */
  readonly sumGrid: Pair;
}

/** A Gaussian in the pixels of one view, before it has a grid. */
type PixelGaussian = Omit<Level, "grid">;

/** With a fixed `resolutionScale`, a Gaussian whose sigma is more texels than this moves to a coarser grid. */
const WIDEST_SIGMA = 24;
/** Must match the loop in bright.glsl. */
const LARGEST_CELL = 8;
/** What `packedCellsPerSigma` finds for the default Gaussians, and what it gives them. */
const DEFAULT_NARROWNESS = 0.52;
const DEFAULT_CELLS_PER_SIGMA = 1.33;

function visibleGaussians(state: BloomState, view: Pair): PixelGaussian[] {
  const share = shares(state.gaussians);
  const stretch = Math.sqrt(state.stretch);
  return state.gaussians
    .map(({ sizeScale, tint }, index): PixelGaussian => {
      const sigma = (state.kernelSize * sizeScale * view[0]) / REFERENCE_WIDTH / 3;
      return {
        name: GAUSSIAN_NAMES[index]?.toLowerCase() ?? `Gaussian ${index + 1}`,
        index,
        // In a mirrored frame, a blur half again as wide as the view is already uniform.
        sigma: perAxis((axis) => Math.min(Math.max(axis ? sigma / stretch : sigma * stretch, 0.01), 1.5 * view[axis])),
        weight: tint.map((channel) => channel * share[index]) as Rgb,
      };
    })
    .filter(({ weight }) => weight.some((channel) => channel > 0))
    .sort((a, b) => a.sigma[0] - b.sigma[0] || a.sigma[1] - b.sigma[1]);
}

/** The largest part of any one colour channel that `part` carries. */
function shareOfLight(part: { weight: number[] }[], all: PixelGaussian[]): number {
  const sum = (list: typeof part, channel: number): number =>
    list.reduce((total, { weight }) => total + weight[channel], 0);
  return Math.max(...[0, 1, 2].map((channel) => sum(part, channel) / (sum(all, channel) || 1)));
}

/**
 * Two lights in one packed cell become one. The error of that is the cell's area times the sum of weight / sigma²
 * over the Gaussians: about 2% with the defaults. Looks with a larger sum get smaller cells.
 */
function packedCellsPerSigma(gaussians: PixelGaussian[], finest: number, axis: 0 | 1): number {
  const narrowness = shareOfLight(
    gaussians.map(({ sigma, weight }) => ({ weight: weight.map((channel) => channel * (finest / sigma[axis]) ** 2) })),
    gaussians,
  );
  return DEFAULT_CELLS_PER_SIGMA * Math.sqrt(Math.max(narrowness / DEFAULT_NARROWNESS, 1));
}

/** Grids follow the sigmas, not the view, so every resolution has the same error and the same cost of blurring. */
function automaticGrids(gaussians: PixelGaussian[], view: Pair, device: Device): Grids {
  // Sigmas are rounded down to half octaves. With this unit, that of the default small Gaussian loses nothing.
  const stepped = (sigma: number): number => inHalfOctaves(sigma, view[0] / 240);
  const finest = perAxis((axis) => stepped(gaussians[0].sigma[axis]));
  const asFine = gaussians.filter(({ sigma }) => sigma[0] < finest[0] * 1.41 || sigma[1] < finest[1] * 1.41);
  // One texel a sigma errs by about 3%, which will do for a Gaussian that carries half of the light.
  const texelsPerSigma = shareOfLight(asFine, gaussians) <= 0.55 ? 1 : Math.SQRT2;
  // A grid that is only just coarser than the view saves little, and its interpolation adds error.
  const orFullResolution = (texel: number): number => (texel < 1.3 ? 1 : texel);

  let texel = perAxis((axis) => orFullResolution(finest[axis] / texelsPerSigma));
  const levels = gaussians.map((gaussian, rank) => {
    // The widest Gaussian's tail lies over black, where it is seen best, and its grid costs next to nothing.
    const density = rank === gaussians.length - 1 ? 2 : Math.SQRT2;
    texel = perAxis((axis) => Math.max(texel[axis], orFullResolution(stepped(gaussian.sigma[axis]) / density)));
    return { ...gaussian, grid: gridOf(view, texel) };
  });
  // A plain average forgets where in the texel the light was, so it has to be far finer than a packed one.
  const cellsPerSigma = (axis: 0 | 1): number =>
    device.packed ? packedCellsPerSigma(gaussians, finest[axis], axis) : 2.6 * texelsPerSigma ** 2;
  const cell = perAxis((axis) => Math.min(Math.max(Math.floor(finest[axis] / cellsPerSigma(axis)), 1), LARGEST_CELL));
  const sumTexel = perAxis((axis) => orFullResolution(finest[axis] / (2 * texelsPerSigma)));
  return { levels, cell, sumGrid: gridOf(view, sumTexel) };
}

function fixedGrids(gaussians: PixelGaussian[], view: Pair, base: number): Grids {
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
  levels.sort((a, b) => b.grid[0] * b.grid[1] - a.grid[0] * a.grid[1]);
  // Merging only ever goes up in resolution, on both axes.
  for (let i = levels.length - 2; i >= 0; i--) levels[i].grid = finestOf(levels[i].grid, levels[i + 1].grid);
  return { levels, cell: [base, base], sumGrid: levels[0].grid };
}

export function chooseGrids(state: BloomState, view: Pair, device: Device): Grids {
  const gaussians = visibleGaussians(state, view);
  const scale = state.resolutionScale;
  if (gaussians.length === 0) return { levels: [], cell: [LARGEST_CELL, LARGEST_CELL], sumGrid: [1, 1] };
  return scale === "auto" ? automaticGrids(gaussians, view, device) : fixedGrids(gaussians, view, 1 / scale);
}

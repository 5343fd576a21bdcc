// What the automatic layouts have in common: the steps of a texel's size, and the grids of the wider levels.
import { OF_A_WIDER_LEVEL, SPLINE, type ErrorBudget } from "./errorBudget.js";
import { gridOf, inSteps, perAxis, type Pair } from "./grid.js";
import { BARE_REACH, reachOf, shareOf, type Level, type PixelGaussian } from "./levels.js";
import type { Tier } from "./tiers.js";

/** Must fit the loop in bright.glsl. */
export const LARGEST_CELL = 8;
/** In sigmas. Beyond it, a grid's own blur is more than the Gaussian's. */
export const WIDEST_TEXEL = 1.13;
/** In sigmas: a level's texel, and the combine's, for a tail that lies over black to be round. */
export const ROUND_TEXEL = 0.8;
export const ROUND_GLOW_TEXEL = 0.5;

/** A step changes a target's bytes by 1.19 times. */
export const stepped = (texel: number, unit = 1): number => Math.max(unit * inSteps(texel / unit, 8), 1);

export const hasBareTail = (gaussian: PixelGaussian, { gaussians }: ErrorBudget, tier: Tier): boolean =>
  reachOf(gaussian, gaussians, tier) > BARE_REACH;

export function levelsFrom(finest: Pair, budget: ErrorBudget, view: Pair, tier: Tier, unit = 1): Level[] {
  const { gaussians } = budget;
  let texel = finest;
  let owner = gaussians[0];
  return gaussians.map((gaussian) => {
    const error = (OF_A_WIDER_LEVEL * tier.budget) / Math.min(Math.sqrt(shareOf(gaussian, gaussians) / 0.3), 1);
    const byError = Math.min((error / SPLINE[0]) ** (1 / SPLINE[1]), WIDEST_TEXEL);
    const perSigma = hasBareTail(gaussian, budget, tier) ? ROUND_TEXEL : byError;
    const wanted = perAxis((axis) => perSigma * gaussian.sigma[axis]);
    // A grid that is only a little coarser takes more memory than sharing the finer one's targets. Beyond a black
    // border each level has a margin of its own, so it would share none.
    const least = gaussian.kept < 1 ? 1 : 1.4;
    const isCoarser = (axis: number): boolean => wanted[axis] > least * Math.max(owner.sigma[axis], 1.2);
    if (gaussian !== owner && (isCoarser(0) || isCoarser(1))) {
      texel = perAxis((axis) => Math.max(texel[axis], stepped(wanted[axis], unit)));
      owner = gaussian;
    }
    return { ...gaussian, grid: gridOf(view, texel) };
  });
}

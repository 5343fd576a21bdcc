// The coarsest grids that keep the glow within its tier's error. They follow the sigmas, not the view.
import type { BloomState } from "../settings/types.js";
import {
  BILINEAR,
  CELL,
  ErrorBudget,
  HALVED,
  OF_A_WIDER_LEVEL,
  ONE_GRID,
  RESERVE,
  SPLINE,
  type Law,
} from "./errorBudget.js";
import { gridOf, inSteps, perAxis, pixelsPerUnit, type Pair } from "./grid.js";
import { BARE_REACH, reachOf, shareOf, weightedMean, type Layout, type Level, type PixelGaussian } from "./levels.js";
import { TIERS, type Tier } from "./tiers.js";

/** Must fit the loop in bright.glsl. */
export const LARGEST_CELL = 8;
/** In sigmas. Beyond it, a grid's own blur is more than the Gaussian's. */
const WIDEST_TEXEL = 1.13;
/** In sigmas: a level's texel, and the combine's, for a tail that lies over black to be round. */
const ROUND_TEXEL = 0.8;
const ROUND_GLOW_TEXEL = 0.5;
/** In pixels. Facets this small are not seen, whatever the sigma. */
const FINE_TEXEL = 2.9;
/** In the pixels that sizes are given in. Steps start from it, so that the default look loses nothing to them. */
const DEFAULT_TEXEL = 6;

/** A step changes a target's bytes by 1.19 times. */
const stepped = (texel: number, unit = 1): number => Math.max(unit * inSteps(texel / unit, 8), 1);
/** A cell of whole pixels wastes less of the bright pass's loop. Between small ones that would be a cliff. */
const steppedCell = (cell: number): number => (cell < 6 ? stepped(cell) : Math.min(Math.floor(cell), LARGEST_CELL));

const hasBareTail = (gaussian: PixelGaussian, { gaussians }: ErrorBudget, tier: Tier): boolean =>
  reachOf(gaussian, gaussians, tier) > BARE_REACH;

function levelsFrom(finest: Pair, budget: ErrorBudget, view: Pair, tier: Tier, unit = 1): Level[] {
  const { gaussians } = budget;
  let texel = finest;
  let owner = gaussians[0];
  return gaussians.map((gaussian) => {
    const error = (OF_A_WIDER_LEVEL * tier.budget) / Math.min(Math.sqrt(shareOf(gaussian, gaussians) / 0.3), 1);
    const byError = Math.min((error / SPLINE[0]) ** (1 / SPLINE[1]), WIDEST_TEXEL);
    const perSigma = hasBareTail(gaussian, budget, tier) ? ROUND_TEXEL : byError;
    // A grid that is only a little coarser takes more memory than sharing the finer one's targets.
    const wanted = perAxis((axis) => perSigma * gaussian.sigma[axis]);
    const isCoarser = (axis: number): boolean => wanted[axis] > 1.4 * Math.max(owner.sigma[axis], 1.2);
    if (isCoarser(0) || isCoarser(1)) {
      texel = perAxis((axis) => Math.max(texel[axis], stepped(wanted[axis], unit)));
      owner = gaussian;
    }
    return { ...gaussian, grid: gridOf(view, texel) };
  });
}

/** Cells, a first level and a finer grid for the combine. Their errors add as squares. */
function wideLayout(budget: ErrorBudget, view: Pair, tier: Tier, unit: number): Layout {
  const { allowed, gaussians } = budget;
  const { sigma } = gaussians[0];
  const isBare = hasBareTail(gaussians[0], budget, tier);
  const widest = (law: Law, share: number, perSigma: number, step = stepped): Pair =>
    perAxis((axis) => step(Math.min(budget.texelFor(law, axis, share * allowed), perSigma * sigma[axis]), unit));
  // Where the combine may read the first level itself, no spline needs a share.
  const readsLevel = !isBare && tier.glowTexel > 0.8;
  const cell = widest(CELL, 0.52, WIDEST_TEXEL, steppedCell);
  const glowTexel = widest(BILINEAR, readsLevel ? 0.85 : 0.44, isBare ? ROUND_GLOW_TEXEL : tier.glowTexel);
  const texel = readsLevel ? glowTexel : widest(SPLINE, 0.73, isBare ? ROUND_TEXEL : WIDEST_TEXEL);
  return { levels: levelsFrom(texel, budget, view, tier, unit), cell, packs: true, sumGrid: gridOf(view, glowTexel) };
}

/** One grid for the bright pass, the first level and the combine. The axes' errors add as squares. */
function narrowLayout(budget: ErrorBudget, view: Pair, tier: Tier): Layout {
  const { allowed, gaussians } = budget;
  const { sigma } = gaussians[0];
  // The bright pass shrinks the first axis.
  const [first, second] = sigma[1] > sigma[0] ? [1, 0] : [0, 1];
  const errorOf = (axis: number, texel: number): number => {
    const laws = texel === 2 && view[axis] % 2 === 0 ? HALVED : [ONE_GRID];
    if (texel > 1.05 * budget.spread(axis)) return Infinity;
    return laws.reduce((sum, law) => sum + budget.errorOf(law, axis, texel), 0);
  };
  const widest = (axis: number, error: number): number => {
    const fine = hasBareTail(gaussians[0], budget, tier) ? Math.max(2, ROUND_GLOW_TEXEL * sigma[axis]) : FINE_TEXEL;
    const texel = Math.min(budget.texelFor(ONE_GRID, axis, error), 1.05 * budget.spread(axis), fine, LARGEST_CELL);
    // Half the resolution errs less than any near it, but from there to a much finer grid would be a cliff in memory.
    const mayHalve = axis === first && texel > 1.67 && texel < 2;
    return mayHalve && errorOf(axis, 2) <= error ? 2 : stepped(texel);
  };
  const evenly = allowed / Math.SQRT2;
  let texels = [widest(first, evenly), widest(second, evenly)];
  // Unshrunk, the second axis lets two passes share a target, so shrinking it by less than half would cost memory.
  if (texels[1] <= 2) {
    const left = Math.sqrt(Math.max(allowed ** 2 - errorOf(second, 2) ** 2, 0));
    // The first axis errs more than the second, by the bright pass's tent.
    const [withHalf, alone] = [widest(first, left), widest(first, 0.87 * allowed)];
    // Halving saves a third of the fetches, which is worth one step of memory.
    const halves = left > 0 && withHalf * (withHalf < 2 ? 1 : 1.13) >= alone;
    // The two axes do not take that step at the same size.
    const isLater = withHalf !== 2 || alone >= 2;
    texels = halves && isLater ? [withHalf, 2] : [alone, 1];
  }
  const texel = perAxis((axis) => texels[Number(axis === second)]);
  const levels = levelsFrom(texel, budget, view, tier);
  return { levels, cell: perAxis((axis) => (axis === first ? texel[axis] : 1)), packs: false, sumGrid: levels[0].grid };
}

/** The sigma that all narrower Gaussians are drawn with: a faint one's error may buy far coarser grids. */
function narrowestSigma(all: readonly PixelGaussian[], tier: Tier): Pair {
  const choices = all.flatMap(({ sigma }) =>
    [1, 1.3, 1.7].map((widening) => perAxis((axis) => widening * sigma[axis])),
  );
  let [best, coarsest] = [all[0].sigma, 0];
  for (const sigma of choices.sort((a, b) => a[0] - b[0])) {
    // As for a point of light, so that the choice is the same at every size.
    const budget = new ErrorBudget(all, sigma, tier.budget, 0);
    if (budget.allowed === 0) break;
    const texel = Math.min(budget.texelFor(BILINEAR, 0, budget.allowed), sigma[0]);
    if (texel > coarsest) [best, coarsest] = [sigma, texel];
  }
  return best;
}

/** Layouts that are within the budget, for the planner to take the cheapest. */
export function automaticLayouts(visible: readonly PixelGaussian[], state: BloomState, view: Pair): Layout[] {
  const tier = TIERS[state.quality];
  // The narrowest Gaussians are left out for as long as their light is within the reserve.
  const shareUpTo = (rank: number): number => weightedMean(visible, (each) => Number(visible.indexOf(each) <= rank));
  const all = visible.filter((_, rank) => shareUpTo(rank) > RESERVE * tier.budget);
  // The smallest light that the limits cover is 3 pixels wide, or 4 in a small view.
  const budget = new ErrorBudget(all, narrowestSigma(all, tier), tier.budget, view[0] < 640 ? 15 / 12 : 8 / 12);
  return [wideLayout(budget, view, tier, DEFAULT_TEXEL * pixelsPerUnit(state, view)), narrowLayout(budget, view, tier)];
}

// The coarsest grids that keep the glow within its tier's error. They follow the sigmas, not the view.
import type { BloomState } from "../settings/types.js";
import {
  hasBareTail,
  LARGEST_CELL,
  levelsFrom,
  ROUND_GLOW_TEXEL,
  ROUND_TEXEL,
  stepped,
  WIDEST_TEXEL,
} from "./automaticGrids.js";
import { BILINEAR, CELL, ErrorBudget, RESERVE, SPLINE, type Law } from "./errorBudget.js";
import { gridOf, perAxis, pixelsPerUnit, type Pair } from "./grid.js";
import { weightedMean, type Layout, type PixelGaussian } from "./levels.js";
import { narrowLayout } from "./narrowLayout.js";
import { TIERS, type Tier } from "./tiers.js";

/** In the pixels that sizes are given in. Steps start from it, so that the default look loses nothing to them. */
const DEFAULT_TEXEL = 6;

/** A cell of whole pixels wastes less of the bright pass's loop. Between small ones that would be a cliff. */
const steppedCell = (cell: number): number => (cell < 6 ? stepped(cell) : Math.min(Math.floor(cell), LARGEST_CELL));

/** Cells, a first level and a finer grid for the combine. Their errors add as squares. */
function wideLayout(budget: ErrorBudget, view: Pair, tier: Tier, unit: number): Layout {
  const { spendable, gaussians } = budget;
  const { sigma } = gaussians[0];
  const isBare = hasBareTail(gaussians[0], budget, tier);
  const widest = (law: Law, share: number, perSigma: number, step = stepped): Pair =>
    perAxis((axis) => step(Math.min(budget.texelFor(law, axis, share * spendable), perSigma * sigma[axis]), unit));
  // Where the combine may read the first level itself, no spline needs a share.
  const readsLevel = !isBare && tier.glowTexel > 0.8;
  const cell = widest(CELL, 0.52, WIDEST_TEXEL, steppedCell);
  const glowTexel = widest(BILINEAR, readsLevel ? 0.85 : 0.44, isBare ? ROUND_GLOW_TEXEL : tier.glowTexel);
  const texel = readsLevel ? glowTexel : widest(SPLINE, 0.73, isBare ? ROUND_TEXEL : WIDEST_TEXEL);
  return { levels: levelsFrom(texel, budget, view, tier, unit), cell, packs: true, sumGrid: gridOf(view, glowTexel) };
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
    if (budget.spendable === 0) break;
    const texel = Math.min(budget.texelFor(BILINEAR, 0, budget.spendable), sigma[0]);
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

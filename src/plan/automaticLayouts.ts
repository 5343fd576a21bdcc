// The coarsest grids that keep the glow within its tier's error. They follow the sigmas, not the view.
import { BILINEAR, CELL, ErrorBudget, HALVED, OF_A_WIDER_LEVEL, ONE_GRID, SPLINE } from "./errorBudget.js";
import { areaOf, gridOf, inSteps, perAxis, type Pair } from "./grid.js";
import { reachOf, type Layout, type Level, type PixelGaussian } from "./levels.js";
import type { Tier } from "./tiers.js";

/** Must fit the loop in bright.glsl. */
export const LARGEST_CELL = 8;
/** In sigmas. Beyond it, a grid's own blur is more than the Gaussian's. */
const WIDEST_TEXEL = 1.13;
/** In sigmas: a level's texel, and the combine's, for a tail that lies over black to be round. */
const ROUND_TEXEL = 0.6;
const ROUND_GLOW_TEXEL = 0.4;
/** In pixels. Facets this small are not seen, whatever the sigma. */
const FINE_TEXEL = 2.9;
/** Going from half the resolution to texels finer than this would be a cliff in memory. */
const FINEST_BELOW_HALF = 1.67;

/** A step changes a target's bytes by 1.26 times. */
const stepped = (texel: number): number => inSteps(Math.max(texel, 1), 6);

const hasBareTail = (gaussian: PixelGaussian, { gaussians }: ErrorBudget, tier: Tier): boolean =>
  reachOf(gaussian, gaussians, tier) > 4;

function levelsFrom(finest: Pair, budget: ErrorBudget, view: Pair, tier: Tier): Level[] {
  const perSigma = ((OF_A_WIDER_LEVEL * tier.budget) / SPLINE[0]) ** (1 / SPLINE[1]);
  let texel = finest;
  return budget.gaussians.map((gaussian, rank) => {
    const own = hasBareTail(gaussian, budget, tier) ? ROUND_TEXEL : perSigma;
    if (rank > 0) texel = perAxis((axis) => Math.max(texel[axis], stepped(own * gaussian.sigma[axis])));
    return { ...gaussian, grid: gridOf(view, texel) };
  });
}

/** Cells, a first level and a finer grid for the combine. Their errors add as squares. */
function wideLayout(budget: ErrorBudget, view: Pair, tier: Tier): Layout {
  const { allowed, gaussians } = budget;
  const { sigma } = gaussians[0];
  const isBare = hasBareTail(gaussians[0], budget, tier);
  const widest = (law: typeof CELL, share: number, perSigma: number): Pair =>
    perAxis((axis) => Math.min(budget.texelFor(law, axis, share * allowed), perSigma * sigma[axis]));
  const [forCell, forLevel, forGlow] = [
    widest(CELL, 0.52, WIDEST_TEXEL),
    widest(SPLINE, 0.73, isBare ? ROUND_TEXEL : WIDEST_TEXEL),
    widest(BILINEAR, tier.glowTexel > 0.7 ? 0.8 : 0.44, isBare ? ROUND_GLOW_TEXEL : tier.glowTexel),
  ];
  // A cell of whole pixels wastes no turn of the bright pass's loop. Between small ones that would be a cliff.
  const cell = perAxis((axis) => {
    const size = Math.min(Math.max(forCell[axis], 1), LARGEST_CELL);
    return size < 6 ? Math.floor(2 * size) / 2 : Math.floor(size);
  });
  const glowTexel = perAxis((axis) => stepped(forGlow[axis]));
  const texel = forGlow[0] > 0.75 * forLevel[0] ? glowTexel : perAxis((axis) => stepped(forLevel[axis]));
  return { levels: levelsFrom(texel, budget, view, tier), cell, packs: true, sumGrid: gridOf(view, glowTexel) };
}

/** One grid for the bright pass, the first level and the combine. The axes' errors add as squares. */
function narrowLayout(budget: ErrorBudget, view: Pair, tier: Tier): Layout {
  const { allowed, gaussians } = budget;
  const { sigma } = gaussians[0];
  const errorOf = (axis: number, texel: number): number => {
    const laws = texel === 2 && view[axis] % 2 === 0 ? HALVED : [ONE_GRID];
    if (texel > 1.05 * budget.spread(axis)) return Infinity;
    return laws.reduce((sum, law) => sum + budget.errorOf(law, axis, texel), 0);
  };
  const widest = (axis: number, error: number): number => {
    const fine = hasBareTail(gaussians[0], budget, tier) ? Math.max(2, ROUND_GLOW_TEXEL * sigma[axis]) : FINE_TEXEL;
    const texel = Math.min(budget.texelFor(ONE_GRID, axis, error), 1.05 * budget.spread(axis), fine, LARGEST_CELL);
    return texel > FINEST_BELOW_HALF && texel < 2 && errorOf(axis, 2) <= error ? 2 : stepped(texel);
  };
  // The bright pass shrinks the first axis. Shrinking the second by less than half would take more memory, not less.
  const [first, second] = sigma[1] > sigma[0] ? [1, 0] : [0, 1];
  const shrunk = Math.max(widest(second, allowed / Math.SQRT2), 2);
  const left = Math.sqrt(Math.max(allowed ** 2 - errorOf(second, shrunk) ** 2, 0));
  const [withBoth, alone] = [widest(first, left), widest(first, allowed)];
  const shrinksBoth = left > 0 && (1 + 2 / shrunk) / withBoth < 2.3 / alone;
  const texel = perAxis((axis) => (shrinksBoth ? (axis === first ? withBoth : shrunk) : axis === first ? alone : 1));
  const levels = levelsFrom(texel, budget, view, tier);
  const cell = perAxis((axis) => (axis === first ? texel[axis] : 1));
  return { levels, cell, packs: false, sumGrid: levels[0].grid };
}

/**
 * Both layouts are within the budget, and the planner takes the cheaper.
 * @param mayFold Whether a narrow Gaussian may be drawn as a wider one, where its error buys coarser grids.
 */
export function automaticLayouts(all: readonly PixelGaussian[], view: Pair, tier: Tier, mayFold: boolean): Layout[] {
  const coarseness = (budget: ErrorBudget): number =>
    areaOf(perAxis((axis) => Math.min(budget.texelFor(BILINEAR, axis, budget.allowed), budget.spread(axis))));
  let best = new ErrorBudget(all, 0, view, tier.budget);
  for (let folded = 1; mayFold && folded < all.length; folded++) {
    const next = new ErrorBudget(all, folded, view, tier.budget);
    if (next.allowed === 0) break;
    if (coarseness(next) >= 0.999 * coarseness(best)) best = next;
  }
  return [wideLayout(best, view, tier), narrowLayout(best, view, tier)];
}

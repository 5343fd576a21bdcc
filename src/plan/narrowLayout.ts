// One grid for the bright pass, the first level and the combine. The axes' errors add as squares.
import { hasBareTail, LARGEST_CELL, levelsFrom, ROUND_GLOW_TEXEL, stepped } from "./automaticGrids.js";
import { BILINEAR, HALVED, OF_SMOOTHING, ONE_GRID, type ErrorBudget } from "./errorBudget.js";
import { gridOf, perAxis, type Pair } from "./grid.js";
import { weightedMean, type Layout } from "./levels.js";
import { TIERS, type Tier } from "./tiers.js";

/** In pixels. Facets this small are not seen, whatever the sigma. */
const FINE_TEXEL = 2.9;
/** The bright pass's tent makes the first axis err more than the second. */
const OF_THE_FIRST_AXIS = 0.95;

/** In pixels: the texel from which one bilinear fetch enlarges the sum of the wider levels. */
function smoothTexel({ gaussians }: ErrorBudget, tier: Tier, axis: number): number {
  const error = BILINEAR[0] * weightedMean(gaussians, (each) => (each === gaussians[0] ? 0 : each.sigma[axis] ** -2));
  const byError = Math.sqrt((OF_SMOOTHING * tier.budget) / error);
  return stepped(Math.min(byError, ROUND_GLOW_TEXEL * (gaussians[1]?.sigma[axis] ?? 1)));
}

export function narrowLayout(budget: ErrorBudget, view: Pair, asked: Tier): Layout {
  // This layout's error changes as a light moves. With the grids that "fast" could afford, the glow would pulse.
  const tier = asked === TIERS.fast ? TIERS.balanced : asked;
  const spendable = Math.min(budget.spendable, budget.forFinest * tier.budget);
  const { gaussians } = budget;
  const { sigma } = gaussians[0];
  // The bright pass shrinks the first axis.
  const [first, second] = sigma[1] > sigma[0] ? [1, 0] : [0, 1];
  const isBare = hasBareTail(gaussians[0], budget, tier);
  // Along a stretch, the light changes more slowly, so longer facets are as faint.
  const fine = perAxis((axis) =>
    isBare ? Math.max(2, ROUND_GLOW_TEXEL * sigma[axis]) : FINE_TEXEL * (sigma[axis] / sigma[second]) ** 0.25,
  );
  const limit = perAxis((axis) => Math.min(1.05 * budget.spread(axis), fine[axis], LARGEST_CELL));
  const errorOf = (axis: number, texel: number): number => {
    const laws = texel === 2 && view[axis] % 2 === 0 ? HALVED : [ONE_GRID];
    return laws.reduce((sum, law) => sum + budget.errorOf(law, axis, texel), 0);
  };
  /** Half the resolution errs less than any near it, but from there to below `nearlyHalf` is a cliff in memory. */
  const widestOfFirst = (left: number, nearlyHalf: number): number => {
    const error = Math.min(left, OF_THE_FIRST_AXIS * spendable);
    const texel = Math.min(budget.texelFor(ONE_GRID, first, error), limit[first]);
    const halves = texel > nearlyHalf && texel < 2 && limit[first] >= 2 && errorOf(first, 2) <= error;
    return halves ? 2 : stepped(texel);
  };

  // Those on the first level's grid. With the second axis unshrunk, the bright pass's target is one of them.
  const targets = 1 + gaussians.filter((each) => each.sigma[0] < 1.8 * sigma[0]).length;
  const alone = widestOfFirst(spendable, 1.77);
  // Halving the second axis saves a third of the fetches, which is worth some memory.
  let [ofFirst, ofSecond, leastBytes] = [alone, 1, ((alone > 2 ? 1.2 : 1.01) * targets) / alone];
  // With two targets, shrinking it by less than half would cost memory.
  for (let step = targets > 2 ? 1 : 8; ; step++) {
    const texel = 2 ** (step / 8);
    if (texel > Math.max(limit[second], 2) || texel > 1.15 * budget.spread(second)) break;
    const left = Math.sqrt(spendable ** 2 - errorOf(second, texel) ** 2);
    const widest = widestOfFirst(left, alone > 2 ? 0 : 1.67);
    const bytes = (1 + targets / texel) / widest;
    if (left > 0 && bytes < leastBytes) [ofFirst, ofSecond, leastBytes] = [widest, texel, bytes];
  }

  const texel = perAxis((axis) => {
    const size = axis === first ? ofFirst : ofSecond;
    // A blur can halve an even count for nothing.
    return size > 1 && size !== 2 ? view[axis] / 2 / Math.ceil(view[axis] / 2 / size) : size;
  });
  const levels = levelsFrom(texel, budget, view, tier);
  const smooth = perAxis((axis) => Math.max(smoothTexel(budget, tier, axis), texel[axis]));
  return {
    levels,
    cell: perAxis((axis) => (axis === first ? texel[axis] : 1)),
    packs: false,
    sumGrid: levels[0].grid,
    // On a finer first grid, that target would add to a step in memory that is already large.
    smoothGrid: ofFirst < 2 ? undefined : gridOf(view, smooth),
    isAtLimit: ofFirst === stepped(limit[first]) && ofSecond === stepped(fine[second]),
  };
}

import type { Rgb } from "../settings/specs.js";
import type { BlurChain } from "./blurChain.js";
import { addBlurPass, placeOf, WHOLE, type Place, type Source } from "./blurPass.js";
import { areaOf, innerGrid, perAxis, type Pair } from "./grid.js";
import { reachOf, type Level } from "./levels.js";
import type { PassList } from "./passList.js";
import type { Tier } from "./tiers.js";
import type { Weighted } from "./types.js";

export interface GaussiansRequest {
  /** From the finest grid to the coarsest. */
  readonly levels: readonly Level[];
  /** Where their sum ends. */
  readonly end: Place;
  /** The grid that the combine reads. It is finer than `end` where an effect redraws the glow. */
  readonly glowGrid: Pair;
  readonly lightScale: number;
  readonly tier: Tier;
  readonly isKawase: boolean;
  /** An effect may read the levels, so each needs a target of its own. */
  readonly keepsLevels: boolean;
}

const isSame = (a: Pair, b: Pair): boolean => a[0] === b[0] && a[1] === b[1];

/** What the way up to the screen adds to a blur: cubic B-splines from grid to grid, then one bilinear fetch. */
function varianceOfUpsampling(view: Pair, finestFirst: Pair[]): Pair {
  return perAxis((axis) => {
    const counts = [view[axis], ...finestFirst.map((grid) => grid[axis])];
    // At exactly half the resolution, no pixel lies on a texel's centre.
    let variance = counts[0] === 2 * counts[1] ? 1 / 12 : 0;
    for (let i = 1; i < counts.length; i++) {
      if (counts[i] !== counts[i - 1]) variance += (view[axis] / counts[i]) ** 2 / (i === 1 ? 6 : 3);
    }
    return variance;
  });
}

/** Adds up to three targets, the finest first, on this grid. */
export function addSum(list: PassList, label: string, parts: readonly Source[], place: Place): Weighted {
  const [first, ...coarser] = parts;
  const isInPlace = first.sigma || isSame(innerGrid(first.target), place.grid);
  const source = isInPlace ? first : { target: addBlurPass(list, label, place, null, [first]), weight: WHOLE };
  return isInPlace || coarser.length > 0
    ? { target: addBlurPass(list, label, place, source, coarser), weight: WHOLE }
    : source;
}

/** Whether each level is summed with the wider ones on its own grid. If not, the next finer level enlarges both. */
function chooseSums(levels: readonly Level[], passPrice: number): boolean[] {
  const sums = levels.map(() => false);
  for (let rank = levels.length - 2; rank >= 0; rank--) {
    const hasOneWider = rank === levels.length - 2 || sums[rank + 1];
    sums[rank] = rank === 0 || !hasOneWider || 4 * areaOf(levels[rank - 1].grid) > passPrice;
  }
  return sums;
}

/** Blurs each level by its sigma, less what the way up will add, and sums them from the coarsest. */
export function addGaussians(
  list: PassList,
  chain: BlurChain,
  { levels, end, glowGrid, lightScale, tier, isKawase, keepsLevels }: GaussiansRequest,
): { sum: Weighted | null; blurs: Weighted[] } {
  if (levels.length === 0) return { sum: null, blurs: [] };
  const sumGrid = end.grid;
  const ofGlowGrid = varianceOfUpsampling(list.view, [glowGrid]);
  const ofRedraw = perAxis((axis) => (glowGrid[axis] === sumGrid[axis] ? 0 : ofGlowGrid[axis]));
  const sums = chooseSums(levels, list.passPrice);
  const endsOnFirst = isSame(levels[0].grid, sumGrid);
  const blurs = levels.map((level, rank): Source => {
    const { name, sigma, grid, weight } = level;
    const wayUp = levels.filter((_, finer) => finer === rank || (finer < rank && sums[finer])).map((each) => each.grid);
    const ofMerges = varianceOfUpsampling(list.view, [sumGrid, ...wayUp]);
    const variance = perAxis((axis) => sigma[axis] ** 2 - ofMerges[axis] - ofRedraw[axis]);
    const reach = reachOf(level, levels, tier);
    const defers = rank === 0 && endsOnFirst && !keepsLevels;
    const blurred = chain.blur({ label: name, grid, variance, reach, isKawase, defers });
    return { ...blurred, weight: weight.map((channel) => channel * lightScale) as Rgb };
  });
  let parts: Source[] = [];
  for (let rank = levels.length - 1; rank >= 0; rank--) {
    parts.unshift(blurs[rank]);
    const place = rank === 0 && endsOnFirst ? end : placeOf(blurs[rank].target);
    if (sums[rank]) parts = [addSum(list, `add to ${levels[rank].name}`, parts, place)];
  }
  const [sum] = parts;
  const isDone = !sum.sigma && endsOnFirst && isSame(sum.target.margin, end.margin);
  return { sum: isDone ? sum : addSum(list, sum.sigma ? levels[0].name : "up-sample", parts, end), blurs };
}

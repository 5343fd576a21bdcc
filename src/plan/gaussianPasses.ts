import type { Rgb } from "../settings/specs.js";
import { LONG_REACH, REACH, type BlurChain } from "./blurChain.js";
import { MERGE } from "./coreShaders.js";
import { extent, perAxis, type Pair } from "./grid.js";
import type { Level } from "./levels.js";
import type { PassList } from "./passList.js";
import type { Weighted } from "./types.js";

export interface GaussiansRequest {
  /** From the finest grid to the coarsest. */
  readonly levels: readonly Level[];
  /** The grid on which their sum ends. */
  readonly sumGrid: Pair;
  /** The grid that the combine reads. It is finer than `sumGrid` where an effect redraws the glow. */
  readonly glowGrid: Pair;
  readonly lightScale: number;
}

/** What the way up to the screen adds to a blur: cubic B-splines from grid to grid, then one bilinear fetch. */
function varianceOfUpsampling(view: Pair, finestFirst: Pair[]): Pair {
  return perAxis((axis) => {
    const counts = [view[axis], ...finestFirst.map((grid) => grid[axis])];
    let variance = 0;
    for (let i = 1; i < counts.length; i++) {
      if (counts[i] !== counts[i - 1]) variance += (view[axis] / counts[i]) ** 2 / (i === 1 ? 6 : 3);
    }
    return variance;
  });
}

/** Enlarges `coarse` to the grid, and adds `fine`. */
export function addMerge(list: PassList, label: string, coarse: Weighted, fine: Weighted | null, grid: Pair): Weighted {
  const sourceSize = extent(coarse.target);
  const target = list.add({
    label,
    shader: MERGE,
    inputs: { source: coarse.target, finer: (fine ?? coarse).target },
    uniforms: {
      sourceSize,
      enlarges: perAxis((axis) => Number(sourceSize[axis] !== grid[axis])),
      sourceWeight: coarse.weight,
      finerWeight: fine?.weight ?? [0, 0, 0],
      hasFiner: fine ? 1 : 0,
    },
    size: grid,
    fetchesPerTexel: fine ? 5 : 4,
  });
  return { target, weight: [1, 1, 1] };
}

/** Blurs each level by its sigma, less what the way up will add, and sums them from the coarsest. */
export function addGaussians(
  list: PassList,
  chain: BlurChain,
  { levels, sumGrid, glowGrid, lightScale }: GaussiansRequest,
): { sum: Weighted | null; blurs: Weighted[] } {
  if (levels.length === 0) return { sum: null, blurs: [] };
  const ofGlowGrid = varianceOfUpsampling(list.view, [glowGrid]);
  const ofRedraw = perAxis((axis) => (glowGrid[axis] === sumGrid[axis] ? 0 : ofGlowGrid[axis]));
  const blurs = levels.map(({ name, sigma, grid, weight }, rank): Weighted => {
    const grids = levels.slice(0, rank + 1).map((level) => level.grid);
    const ofMerges = varianceOfUpsampling(list.view, [sumGrid, ...grids]);
    const variance = perAxis((axis) => sigma[axis] ** 2 - ofMerges[axis] - ofRedraw[axis]);
    const target = chain.blur(name, grid, variance, rank === levels.length - 1 ? LONG_REACH : REACH);
    return { target, weight: weight.map((channel) => channel * lightScale) as Rgb };
  });
  const sum = blurs.reduceRight((coarse, fine, rank) =>
    addMerge(list, `add to ${levels[rank].name}`, coarse, fine, levels[rank].grid),
  );
  const isOnSumGrid = sum.target.width === sumGrid[0] && sum.target.height === sumGrid[1];
  return { sum: isOnSumGrid ? sum : addMerge(list, "up-sample", sum, null, sumGrid), blurs };
}

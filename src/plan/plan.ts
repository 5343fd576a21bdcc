import { GAUSSIAN_NAMES, type Rgb, type SettingName } from "../settings/schema.js";
import type { BloomState } from "../settings/types.js";
import { BlurChain, LONG_REACH, REACH } from "./blurChain.js";
import { extent, gridOf, perAxis, type Pair } from "./grid.js";
import { chooseLadder, type Level } from "./levels.js";
import { PassList, shareTargets, type Weighted } from "./passList.js";
import { addStarburst, rayThickness } from "../effects/starburst/passes.js";
import type { Device, Plan, Size, Target } from "./types.js";

/** With the Gaussians, these decide a plan. The other settings are uniforms of the first and the last pass. */
export const PLAN_SETTINGS: readonly SettingName[] = [
  "kernelSize",
  "stretch",
  "resolutionScale",
  "blur",
  "debugView",
  "composite",
  "skipWhenDark",
  "starburstIntensity",
  "starburstRays",
  "starburstAngle",
  "starburstLength",
];

const BYTES_PER_TEXEL = { byte: 4, half: 8, packed: 16 };
/** Must match the loops in probe.glsl and probe.wgsl. */
const PROBE_BLOCK = 16;

function addBright(list: PassList, cell: Pair, device: Device): Target {
  const { view } = list;
  const grid = gridOf(view, cell);
  const packed = device.packed && (cell[0] > 1 || cell[1] > 1);
  // A packed cell takes whole pixels. A plain one shares the pixels that its edges cut.
  const reads = perAxis((axis) => view[axis] / grid[axis] + (packed || view[axis] % grid[axis] === 0 ? 0 : 1));
  return list.add(
    "bright",
    packed ? "brightPacked" : "bright",
    [],
    grid,
    reads[0] * reads[1],
    { grid: [...view, ...grid] },
    packed ? "packed" : undefined,
  );
}

function addProbe(list: PassList, bright: Target): void {
  const grid = gridOf(extent(bright), [PROBE_BLOCK, PROBE_BLOCK]);
  list.add("dark probe", "probe", [bright], grid, PROBE_BLOCK ** 2, { grid: [...extent(bright), ...grid] }, "byte");
}

/** What the way back up to the screen adds to a blur: cubic B-splines from grid to grid, then one bilinear fetch. */
function varianceOfUpsampling(view: Pair, grids: Pair[]): Pair {
  return perAxis((axis) => {
    const counts = [view[axis], ...grids.map((grid) => grid[axis])];
    return counts.reduce(
      (sum, count, i) =>
        i === 0 || count === counts[i - 1] ? sum : sum + (view[axis] / count) ** 2 / (i === 1 ? 6 : 3),
      0,
    );
  });
}

function addMerge(list: PassList, label: string, coarse: Weighted, fine: Weighted | null, grid: Pair): Weighted {
  const from = extent(coarse.target);
  const uniforms = {
    source: [...from, Number(from[0] !== grid[0]), Number(from[1] !== grid[1])],
    coarseWeight: [...coarse.weight, 0],
    fineWeight: fine ? ([...fine.weight, 1] as const) : ([0, 0, 0, 0] as const),
  } as const;
  return {
    target: list.add(label, "merge", [coarse.target, (fine ?? coarse).target], grid, fine ? 5 : 4, uniforms),
    weight: [1, 1, 1],
  };
}

/** `laterGrid` is where the rays' pass takes the glow, by a bilinear fetch of its own. */
function addGaussians(
  list: PassList,
  chain: BlurChain,
  levels: readonly Level[],
  output: Pair,
  scale = 1,
  laterGrid = output,
): Weighted | null {
  if (levels.length === 0) return null;
  const blurred = levels.map(({ name, sigma, grid, weight }, rank): Weighted => {
    const later = varianceOfUpsampling(list.view, [output, ...levels.slice(0, rank + 1).map((level) => level.grid)]);
    const variance = perAxis(
      (axis) =>
        sigma[axis] ** 2 -
        later[axis] -
        (laterGrid[axis] === output[axis] ? 0 : varianceOfUpsampling(list.view, [laterGrid])[axis]),
    );
    return {
      target: chain.blur(name, grid, variance, rank === levels.length - 1 ? LONG_REACH : REACH),
      weight: weight.map((channel) => channel * scale) as Rgb,
    };
  });
  const sum = blurred.reduceRight((coarse, fine, rank) =>
    addMerge(list, `add to ${levels[rank].name}`, coarse, fine, levels[rank].grid),
  );
  return sum.target.width === output[0] && sum.target.height === output[1]
    ? sum
    : addMerge(list, "up-sample", sum, null, output);
}

function addGlow(list: PassList, state: BloomState, device: Device): Weighted | null {
  const { view } = list;
  const ladder = chooseLadder(state, view, device);
  const shownAlone = GAUSSIAN_NAMES.findIndex((name) => name.toLowerCase() === state.debugView);
  const levels = ladder.levels.filter(({ index }) => shownAlone < 0 || index === shownAlone);
  const rays = shownAlone < 0 ? state.starburstIntensity : 0;
  if (levels.length === 0 && rays === 0) return null;

  const thickness = rayThickness(state, view);
  const rayGrid = gridOf(view, [thickness, thickness]);
  const rayCell = Math.max(Math.floor(device.packed ? thickness : thickness / 2), 1);
  const bright = addBright(list, rays ? perAxis((axis) => Math.min(ladder.cell[axis], rayCell)) : ladder.cell, device);
  if (state.skipWhenDark) addProbe(list, bright);
  const chain = new BlurChain(list, bright, state.blur === "kawase");
  if (!rays) return addGaussians(list, chain, levels, ladder.output);

  // The conserving composite adds no light, so there the rays take theirs from the glow.
  const scale = state.composite === "conserve" ? 1 / (rays + Math.min(levels.length, 1)) : 1;
  // On its own grid, a slanted ray's crest would ripple as it crosses the rows.
  const output = perAxis((axis) =>
    Math.max(ladder.output[axis], gridOf(view, [thickness / Math.SQRT2, thickness / Math.SQRT2])[axis]),
  );
  const lights = chain.blur("ray lights", rayGrid, [thickness ** 2, thickness ** 2], REACH);
  return addStarburst(
    list,
    state,
    lights,
    rays * scale,
    addGaussians(list, chain, levels, ladder.output, scale, output),
    output,
  );
}

/** A plan for a frame that needs the combine alone. */
export function emptyPlan(view: Size): Plan {
  return { view, passes: [], targets: [], glow: null, cost: { passes: 1, fetchesPerPixel: 0, bytes: 0 } };
}

export function buildPlan(state: BloomState, view: Size, device: Device): Plan {
  const list = new PassList(extent(view), device);
  const glow = addGlow(list, state, device);
  if (!glow) return emptyPlan(view);

  const passes = shareTargets(list.passes);
  const targets = [...new Set(passes.map((pass) => pass.output))];
  const cost = {
    passes: passes.length + 1,
    fetchesPerPixel: 1 + passes.reduce((sum, pass) => sum + pass.fetches, 0) / (view.width * view.height),
    bytes: targets.reduce((sum, { width, height, format }) => sum + width * height * BYTES_PER_TEXEL[format], 0),
  };
  return { view, passes, targets, glow: { target: passes[passes.length - 1].output, weight: glow.weight }, cost };
}

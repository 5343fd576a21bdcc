import { GAUSSIAN_NAMES } from "../settings/gaussians.js";
import type { BloomState, SettingName } from "../settings/types.js";
import { LARGEST_CELL } from "./automaticGrids.js";
import { automaticLayouts } from "./automaticLayouts.js";
import { BlurChain } from "./blurChain.js";
import { addBright } from "./brightPass.js";
import { addGaussians } from "./gaussianPasses.js";
import { areaOf, extent, finestOf, perAxis, type Pair } from "./grid.js";
import { fixedLayout, visibleGaussians, type Layout } from "./levels.js";
import { PassList } from "./passList.js";
import type { PlanEffect, Planner } from "./planEffect.js";
import { bytesOf, shareTargets } from "./targets.js";
import { TIERS } from "./tiers.js";
import type { Device, Plan, Size, Weighted } from "./types.js";

/** In bytes, against a narrow layout that can get no coarser. The wide one then takes two thirds of the fetches. */
const WORTH_OF_WIDE = 1.2;

/** The index of the Gaussian that a debug view shows without any other light, or -1. */
function shownAlone({ debugView }: BloomState): number {
  return GAUSSIAN_NAMES.findIndex((name) => name.toLowerCase() === debugView);
}

function layoutsFor(state: BloomState, view: Pair): Layout[] {
  const scale = state.resolutionScale;
  // A fixed grid depends on which other Gaussians there are, but an automatic one might draw them as one.
  const alone = scale === "auto" ? shownAlone(state) : -1;
  const gaussians = visibleGaussians(state, view).filter(({ index }) => alone < 0 || index === alone);
  if (gaussians.length === 0) return [fixedLayout([], view, LARGEST_CELL)];
  if (scale !== "auto") return [fixedLayout(gaussians, view, 1 / scale)];
  return automaticLayouts(gaussians, state, view);
}

/** The bright pass, the effects' first passes, the Gaussians, and the effects' last passes. */
function addGlow(list: PassList, state: BloomState, layout: Layout, effectsOn: readonly PlanEffect[]): Weighted | null {
  const { view, device } = list;
  const alone = shownAlone(state);
  const levels = layout.levels.filter(({ index }) => alone < 0 || index === alone);
  const effects = effectsOn
    .map((effect) => ({ effect, ...effect.needs?.(state, view, device) }))
    .filter(({ light }) => alone < 0 || !light);
  const totalLight = effects.reduce((sum, { light = 0 }) => sum + light, Math.min(levels.length, 1));
  if (totalLight === 0) return null;

  const packs = layout.packs && device.packed;
  const largestCell = Math.min(...effects.map((needs) => needs.largestCell ?? Infinity)) / (packs ? 1 : 2);
  const cell = perAxis((axis) => Math.min(layout.cell[axis], largestCell));
  const glowGrid = finestOf(layout.sumGrid, ...effects.map((needs) => needs.glowGrid ?? layout.sumGrid));
  const enlarges = effects.find((needs) => needs.glowGrid)?.enlarges;
  const sumGrid = enlarges ? glowGrid : layout.sumGrid;
  // At 1 the composite is left unread, so that changing it does not make the plan again.
  const lightScale = totalLight !== 1 && state.composite === "conserve" ? 1 / totalLight : 1;
  const tier = TIERS[state.quality];
  const isBlack = state.border === "black";
  const bright = addBright(list, cell, packs, isBlack);
  const chain = new BlurChain(list, bright, isBlack);
  // Effects get targets that span just the view, and those cannot hold what crosses a black border.
  const effectsChain = isBlack ? new BlurChain(list, bright, false) : chain;
  // The glow falls right up to a black border, so the combine needs a texel beyond it.
  const margin = perAxis((axis) => (isBlack && sumGrid[axis] < view[axis] ? 1 : 0));

  const plannerFor = ({ name }: PlanEffect): Planner => ({
    settings: state,
    view,
    device,
    bright: bright.target,
    glowGrid,
    margin,
    lightScale,
    add: (pass) => list.add(pass, name),
    blur: (label, grid, sigma) => effectsChain.blur({ label, grid, variance: [sigma ** 2, sigma ** 2] }).target,
  });
  const continuations = effects.flatMap(({ effect }) => effect.addPasses?.(plannerFor(effect)) ?? []);
  const { sum, blurs } = addGaussians(list, chain, {
    levels,
    end: { grid: sumGrid, margin },
    glowGrid,
    smoothGrid: layout.smoothGrid,
    lightScale,
    tier,
    // Automatic grids leave kernels of a few texels, on which Kawase's passes would save nothing.
    isKawase: state.blur === "kawase" && state.resolutionScale !== "auto",
    keepsLevels: continuations.length > 0,
    enlarges,
  });
  return continuations.reduce((glow, afterGaussians) => afterGaussians(glow, blurs), sum);
}

function planWith(layout: Layout, state: BloomState, view: Size, device: Device, effects: readonly PlanEffect[]): Plan {
  const list = new PassList(extent(view), device, TIERS[state.quality].passPrice);
  const glow = addGlow(list, state, layout, effects);
  if (!glow) return emptyPlan(view);
  // Only the target that every pixel reads: each further one would add its rounding. The narrow layout shares it.
  if (state.quality === "fast" && device.compact && layout.packs) Object.assign(glow.target, { format: "compact" });

  const { passes, glow: target } = shareTargets(list.passes, glow.target);
  const targets = [...new Set(passes.map((pass) => pass.output))];
  const cost = {
    passes: passes.length + 1,
    fetchesPerPixel: 1 + passes.reduce((sum, pass) => sum + pass.fetches, 0) / areaOf(list.view),
    bytes: targets.reduce(
      (sum, each) => sum + bytesOf(each),
      passes.reduce((sum, pass) => sum + (pass.kept?.bytes ?? 0), 0),
    ),
  };
  return { view, passes, targets, glow: { target, weight: glow.weight }, cost, dependsOn: [] };
}

/** A plan for a frame that needs the combine alone. */
export function emptyPlan(view: Size): Plan {
  const cost = { passes: 1, fetchesPerPixel: 0, bytes: 0 };
  return { view, passes: [], targets: [], glow: null, cost, dependsOn: [] };
}

/** @param effects Those that are on. */
export function buildPlan(state: BloomState, view: Size, device: Device, effects: readonly PlanEffect[]): Plan {
  // Noting each read means that no list of the settings that shape a plan has to be kept in step with the planner.
  const read = new Set<SettingName>();
  const watchedState = new Proxy(state, {
    get(_, name: SettingName) {
      read.add(name);
      return state[name];
    },
  });
  const [layout, narrow] = layoutsFor(watchedState, extent(view));
  let plan = planWith(layout, watchedState, view, device, effects);
  // Going by bytes leaves no cliff where the choice changes. The narrow layout's bright pass alone may rule it out.
  if (narrow && plan.cost.bytes > (4 * areaOf(extent(view))) / areaOf(narrow.cell)) {
    const other = planWith(narrow, watchedState, view, device, effects);
    if ((narrow.isAtLimit ? WORTH_OF_WIDE : 1) * other.cost.bytes < plan.cost.bytes) plan = other;
  }
  return { ...plan, dependsOn: [...read] };
}

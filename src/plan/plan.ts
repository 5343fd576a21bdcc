import { GAUSSIAN_NAMES } from "../settings/gaussians.js";
import type { BloomState, SettingName } from "../settings/types.js";
import { LARGEST_CELL } from "./automaticGrids.js";
import { automaticLayouts } from "./automaticLayouts.js";
import { areaOf, extent, type Pair } from "./grid.js";
import { fixedLayout, visibleGaussians, type Layout } from "./levels.js";
import { PassList } from "./passList.js";
import type { PlanEffect } from "./planEffect.js";
import { DEPTH, isTarget } from "./resources.js";
import { addStages } from "./stages.js";
import { bytesOf, shareTargets } from "./targets.js";
import { TIERS } from "./tiers.js";
import type { CombineStep, Device, Pass, Plan, PlanCost, Size, Target } from "./types.js";

/** A pixel of the copy through which effects read the scene's depth. */
const DEPTH_BYTES = 4;

/** In bytes, against a narrow layout that can get no coarser. The wide one then takes two thirds of the fetches. */
const WORTH_OF_WIDE = 1.2;

/** The index of the Gaussian that a debug view shows without any other light, or -1. */
function shownAlone({ debugView }: BloomState): number {
  return GAUSSIAN_NAMES.findIndex((name) => name.toLowerCase() === debugView);
}

function layoutsFor(state: BloomState, view: Pair, spread: number): Layout[] {
  const scale = state.resolutionScale;
  // A fixed grid depends on which other Gaussians there are, but an automatic one might draw them as one.
  const alone = scale === "auto" ? shownAlone(state) : -1;
  const gaussians = visibleGaussians(state, view, spread).filter(({ index }) => alone < 0 || index === alone);
  if (gaussians.length === 0) return [fixedLayout([], view, LARGEST_CELL)];
  if (scale !== "auto") return [fixedLayout(gaussians, view, 1 / scale)];
  return automaticLayouts(gaussians, state, view);
}

function costOf({ view, passes, targets, glow, readsDepth }: Omit<Plan, "cost" | "dependsOn">): PlanCost {
  const pixels = areaOf(extent(view));
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
  // A history is two targets: the last frame's, and this one's.
  const bytesKeptBy = ({ keepAs, output, inputs }: Pass): number =>
    (keepAs ? 2 * bytesOf(output) : 0) +
    sum(Object.values(inputs).map((input) => ("bytes" in input ? input.bytes : 0)));
  return {
    passes: passes.length + 1,
    fetchesPerPixel: (glow ? 1 : 0) + sum(passes.map((pass) => pass.fetches)) / pixels,
    bytes: sum(targets.map(bytesOf)) + sum(passes.map(bytesKeptBy)) + (readsDepth ? DEPTH_BYTES * pixels : 0),
  };
}

/** @param layouts That of the usual spread, and then those of the others. */
function planWith(
  layouts: readonly Layout[],
  state: BloomState,
  view: Size,
  device: Device,
  effects: readonly PlanEffect[],
  glows: boolean,
): Omit<Plan, "dependsOn"> {
  const list = new PassList(extent(view), device, TIERS[state.quality].passPrice);
  const alone = shownAlone(state);
  const shownLayouts = layouts.map((layout) => ({
    ...layout,
    levels: layout.levels.filter(({ index }) => alone < 0 || index === alone),
  }));
  const shownEffects = effects
    .map((effect) => ({ effect, needs: effect.needs?.(state, list.view, device) ?? {} }))
    .filter(({ needs }) => alone < 0 || !needs.light);
  const results = addStages(list, state, shownLayouts, shownEffects, glows);
  const { glow, adaptation, thresholdInput } = results;
  // Only the target that every pixel reads: each further one would add its rounding. The narrow layout shares it.
  const isGlowKept = list.passes.some(({ keepAs, output }) => keepAs && output === glow?.target);
  if (glow && !isGlowKept && state.quality === "fast" && device.compact && layouts.every(({ packs }) => packs))
    Object.assign(glow.target, { format: "compact" });

  const steps = [...results.beforeToneMapping, ...results.afterToneMapping];
  const readBySteps = steps.flatMap(({ inputs }) => Object.values(inputs)).filter(isTarget);
  const lasting = [glow?.target, thresholdInput, ...readBySteps].flatMap((target) => target ?? []);
  const { passes, replacements } = shareTargets(list.passes, lasting);
  const shared = (target: Target): Target => replacements.get(target)!;
  const withSharedTargets = (step: CombineStep): CombineStep => {
    const inputs = Object.entries(step.inputs).map(([name, input]) => [name, isTarget(input) ? shared(input) : input]);
    return { ...step, inputs: Object.fromEntries(inputs) };
  };
  const plan = {
    view,
    passes,
    targets: [...new Set(passes.flatMap(({ keepAs, output }) => (keepAs ? [] : output)))],
    adaptation: adaptation && shared(adaptation),
    thresholdInput: thresholdInput && shared(thresholdInput),
    glow: glow && { target: shared(glow.target), weight: glow.weight },
    beforeToneMapping: results.beforeToneMapping.map(withSharedTargets),
    afterToneMapping: results.afterToneMapping.map(withSharedTargets),
    readsDepth: [...passes, ...steps].some(({ inputs }) => Object.values(inputs).includes(DEPTH)),
  };
  return { ...plan, cost: costOf(plan) };
}

/** The layout that suits one spread, and the plan for a view that has no other. */
function chooseLayout(
  spread: number,
  state: BloomState,
  view: Size,
  device: Device,
  effects: readonly PlanEffect[],
  glows: boolean,
): { layout: Layout; plan: Omit<Plan, "dependsOn"> } {
  const [layout, narrow] = layoutsFor(state, extent(view), spread);
  const plan = planWith([layout], state, view, device, effects, glows);
  // Going by bytes leaves no cliff where the choice changes. The narrow layout's bright pass alone may rule it out.
  if (!glows || !narrow || plan.cost.bytes <= (4 * areaOf(extent(view))) / areaOf(narrow.cell)) return { layout, plan };
  const other = planWith([narrow], state, view, device, effects, glows);
  const isNarrowCheaper = (narrow.isAtLimit ? WORTH_OF_WIDE : 1) * other.cost.bytes < plan.cost.bytes;
  return isNarrowCheaper ? { layout: narrow, plan: other } : { layout, plan };
}

/** A plan for a frame that needs the combine alone. */
export function emptyPlan(view: Size): Plan {
  return {
    view,
    passes: [],
    targets: [],
    adaptation: null,
    thresholdInput: null,
    glow: null,
    beforeToneMapping: [],
    afterToneMapping: [],
    readsDepth: false,
    cost: { passes: 1, fetchesPerPixel: 0, bytes: 0 },
    dependsOn: [],
  };
}

/**
 * @param effects Those that are on, in their order.
 * @param glows False for a view that shows no glow. Its effects may still change the picture.
 * @param spreads Those other than 1 that things in the view have. Each gets a bright pass and blurs of its own.
 */
export function buildPlan(
  state: BloomState,
  view: Size,
  device: Device,
  effects: readonly PlanEffect[],
  glows = true,
  spreads: readonly number[] = [],
): Plan {
  // Noting each read means that no list of the settings that shape a plan has to be kept in step with the planner.
  const read = new Set<SettingName>();
  const watchedState = new Proxy(state, {
    get(_, name: SettingName) {
      read.add(name);
      return state[name];
    },
  });
  const usual = chooseLayout(1, watchedState, view, device, effects, glows);
  const others = spreads.map((spread) => chooseLayout(spread, watchedState, view, device, [], glows).layout);
  const plan =
    others.length > 0 ? planWith([usual.layout, ...others], watchedState, view, device, effects, glows) : usual.plan;
  return { ...plan, dependsOn: [...read] };
}

// Takes the effects through their stages, and adds the bloom's own passes between those.
import type { BloomState } from "../settings/types.js";
import { addUp } from "./addUp.js";
import { BlurChain } from "./blurChain.js";
import { addBright, type Blurred } from "./brightPass.js";
import { addGaussians, type GaussiansRequest } from "./gaussianPasses.js";
import { finestOf, perAxis, type Pair } from "./grid.js";
import type { Layout } from "./levels.js";
import type { PassList } from "./passList.js";
import type { Bright, EffectNeeds, PlanEffect, Planner, Stages } from "./planEffect.js";
import { DEPTH, SCENE } from "./resources.js";
import { sameShape } from "./targets.js";
import { TIERS } from "./tiers.js";
import type { Plan, Target, Weighted } from "./types.js";

/** What the combine takes from the passes. */
export type StageResults = Pick<
  Plan,
  "glow" | "adaptation" | "thresholdInput" | "beforeToneMapping" | "afterToneMapping"
>;

/** The grids on which the Gaussians and the effects agree. */
interface Grids {
  /** Where the Gaussians' sum ends. */
  readonly sumGrid: Pair;
  readonly glowGrid: Pair;
  readonly margin: Pair;
  readonly enlarges: boolean | undefined;
}

function gridsFor(view: Pair, state: BloomState, layouts: readonly Layout[], needs: readonly EffectNeeds[]): Grids {
  const ofGaussians = finestOf(...layouts.map((layout) => layout.sumGrid));
  const glowGrid = finestOf(ofGaussians, ...needs.map((need) => need.glowGrid ?? ofGaussians));
  const enlarges = needs.find((need) => need.glowGrid)?.enlarges;
  const sumGrid = enlarges ? glowGrid : ofGaussians;
  // The glow falls right up to a black border, so the combine needs a texel beyond it.
  const margin = perAxis((axis) => (state.border === "black" && sumGrid[axis] < view[axis] ? 1 : 0));
  return { sumGrid, glowGrid, margin, enlarges };
}

function plannerFor(effect: PlanEffect, list: PassList, state: BloomState, grids: Grids, lightScale: number): Planner {
  return {
    settings: state,
    view: list.view,
    device: list.device,
    scene: SCENE,
    get depth() {
      if (!effect.readsDepth?.(state))
        throw new Error(`Bloom: the effect "${effect.name}" needs readsDepth for depth.`);
      return DEPTH;
    },
    history: (name) => ({ resource: "history", name }),
    glowGrid: grids.glowGrid,
    margin: grids.margin,
    lightScale,
    add: (pass) => list.add(pass, effect.name),
    step: (step) => ({ ...step, effect: effect.name }),
  };
}

function addBrightOf(list: PassList, layout: Layout, needs: readonly EffectNeeds[], isBlack: boolean): Blurred {
  const packs = layout.packs && list.device.packed;
  const largestCell = Math.min(...needs.map((need) => need.largestCell ?? Infinity)) / (packs ? 1 : 2);
  const cell = perAxis((axis) => Math.min(layout.cell[axis], largestCell));
  return addBright(list, cell, packs, isBlack);
}

/** Takes one spread's bright pass through `replaceBright`. */
function replaced(bright: Blurred, spread: number, stages: readonly Stages[]): Blurred {
  let { target } = bright;
  for (const stage of stages) {
    target = stage.replaceBright?.(target, spread) ?? target;
    if (!sameShape(target, bright.target))
      throw new Error("Bloom: what replaceBright returns needs the size and the format of the bright pass's target.");
  }
  return { ...bright, target };
}

/** Takes the effects through `onBright`. Returns the chain that the Gaussians of each spread go on from. */
function addBrightStage(list: PassList, isBlack: boolean, brights: Blurred[], stages: readonly Stages[]): BlurChain[] {
  const chainOf = (spread: number, black: boolean): BlurChain =>
    new BlurChain(list.ofSpread(spread), brights[spread], black);
  // Effects get targets that span just the view, and those cannot hold what crosses a black border.
  const mirrored = brights.map((_, spread) => chainOf(spread, false));
  const hasSpreads = brights.length > 1;
  const blur: Bright["blur"] = (label, grid, sigma) => {
    const blurs = mirrored.map((chain) => chain.blur({ label, grid, variance: [sigma ** 2, sigma ** 2] }));
    return (hasSpreads ? addUp(list, `${label} of all spreads`, { grid, margin: [0, 0] }, blurs) : blurs[0]).target;
  };
  for (const stage of stages) stage.onBright?.({ target: brights[0].target, hasSpreads, blur });
  return isBlack ? brights.map((_, spread) => chainOf(spread, true)) : mirrored;
}

/** Each spread's Gaussians, and the sum of them all. */
function addGlow(
  list: PassList,
  chains: readonly BlurChain[],
  layouts: readonly Layout[],
  request: Omit<GaussiansRequest, "levels" | "smoothGrid">,
): { sum: Weighted | null; blurs: Weighted[] } {
  // The pass that adds the spreads up also enlarges them.
  const enlarges = request.enlarges || layouts.length > 1;
  const glows = layouts.map(({ levels, smoothGrid }, spread) =>
    addGaussians(list.ofSpread(spread), chains[spread], { ...request, levels, smoothGrid, enlarges }),
  );
  const sums = glows.flatMap(({ sum }) => sum ?? []);
  return sums.length > 1 ? { ...glows[0], sum: addUp(list, "add spreads", request.end, sums) } : glows[0];
}

/**
 * @param layouts That of the usual spread, and then those of the others.
 * @param glows Whether the view has a glow. If not, only the stages that need none are planned.
 */
export function addStages(
  list: PassList,
  state: BloomState,
  layouts: readonly Layout[],
  effects: readonly { readonly effect: PlanEffect; readonly needs: EffectNeeds }[],
  glows: boolean,
): StageResults {
  const needs = effects.map((each) => each.needs);
  const grids = gridsFor(list.view, state, layouts, needs);
  const totalLight = needs.reduce((sum, { light = 0 }) => sum + light, Math.min(layouts[0].levels.length, 1));
  // At 1 the composite is left unread, so that changing it does not make the plan again.
  const lightScale = totalLight !== 1 && totalLight > 0 && state.composite === "conserve" ? 1 / totalLight : 1;
  const stages: Stages[] = effects.map(
    ({ effect }) => effect.plan?.(plannerFor(effect, list, state, grids, lightScale)) ?? {},
  );

  const adaptation = stages.find((stage) => stage.adaptation)?.adaptation!() ?? null;
  let thresholdInput: Target | null = null;
  for (const stage of stages) thresholdInput = stage.beforeThreshold?.() ?? thresholdInput;

  let glow: Weighted | null = null;
  if (glows && totalLight > 0) {
    const isBlack = state.border === "black";
    const brights = layouts.map((layout, spread) =>
      replaced(addBrightOf(list.ofSpread(spread), layout, needs, isBlack), spread, stages),
    );
    const { sum, blurs } = addGlow(list, addBrightStage(list, isBlack, brights, stages), layouts, {
      end: { grid: grids.sumGrid, margin: grids.margin },
      glowGrid: grids.glowGrid,
      lightScale,
      tier: TIERS[state.quality],
      // Automatic grids leave kernels of a few texels, on which Kawase's passes would save nothing.
      isKawase: state.blur === "kawase" && state.resolutionScale !== "auto",
      keepsLevels: stages.some((stage) => stage.onGlow),
      enlarges: grids.enlarges,
    });
    glow = stages.reduce((soFar, stage) => (stage.onGlow ? stage.onGlow(soFar, blurs) : soFar), sum);
  }

  const beforeToneMapping = stages.flatMap((stage) => stage.beforeToneMapping?.() ?? []);
  const afterToneMapping = stages.flatMap((stage) => stage.afterToneMapping?.() ?? []);
  return { glow, adaptation, thresholdInput, beforeToneMapping, afterToneMapping };
}

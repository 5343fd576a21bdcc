import { GAUSSIAN_NAMES } from "../settings/gaussians.js";
import type { BloomState, SettingName } from "../settings/types.js";
import { BlurChain, REACH } from "./blurChain.js";
import { BRIGHT, BRIGHT_PACKED } from "./coreShaders.js";
import { addGaussians, addMerge } from "./gaussianPasses.js";
import { extent, finestOf, gridOf, perAxis, type Pair } from "./grid.js";
import { chooseGrids } from "./levels.js";
import { PassList } from "./passList.js";
import type { PlanEffect, Planner } from "./planEffect.js";
import { bytesOf, shareTargets } from "./targets.js";
import type { Device, Plan, Size, Target, Weighted } from "./types.js";

function addBright(list: PassList, cell: Pair): Target {
  const { view, device } = list;
  const grid = gridOf(view, cell);
  const packed = device.packed && (cell[0] > 1 || cell[1] > 1);
  // A packed cell takes whole pixels. A plain one shares the pixels that its edges cut.
  const reads = perAxis((axis) => view[axis] / grid[axis] + (packed || view[axis] % grid[axis] === 0 ? 0 : 1));
  return list.add({
    label: "bright",
    shader: packed ? BRIGHT_PACKED : BRIGHT,
    inputs: {},
    uniforms: { sceneSize: view, targetSize: grid },
    size: grid,
    format: packed ? "packed" : undefined,
    fetchesPerTexel: reads[0] * reads[1],
  });
}

/** The bright pass, the effects' first passes, the Gaussians, and the effects' last passes. */
function addGlow(list: PassList, state: BloomState, effectsOn: readonly PlanEffect[]): Weighted | null {
  const { view, device } = list;
  const grids = chooseGrids(state, view, device);
  // A debug view of one Gaussian leaves out all other light.
  const shownAlone = GAUSSIAN_NAMES.findIndex((name) => name.toLowerCase() === state.debugView);
  const levels = grids.levels.filter(({ index }) => shownAlone < 0 || index === shownAlone);
  const effects = effectsOn
    .map((effect) => ({ effect, ...effect.needs?.(state, view, device) }))
    .filter(({ light }) => shownAlone < 0 || !light);
  const totalLight = effects.reduce((sum, { light = 0 }) => sum + light, Math.min(levels.length, 1));
  if (totalLight === 0) return null;

  const largestCell = Math.min(...effects.map((needs) => needs.largestCell ?? Infinity));
  const cell = perAxis((axis) => Math.min(grids.cell[axis], largestCell));
  const glowGrid = finestOf(grids.sumGrid, ...effects.map((needs) => needs.glowGrid ?? grids.sumGrid));
  // At 1 the composite is left unread, so that changing it does not make the plan again.
  const lightScale = totalLight !== 1 && state.composite === "conserve" ? 1 / totalLight : 1;
  const bright = addBright(list, cell);
  const chain = new BlurChain(list, bright, state.blur === "kawase");

  const plannerFor = ({ name }: PlanEffect): Planner => ({
    state,
    view,
    device,
    bright,
    glowGrid,
    lightScale,
    add: (pass) => list.add(pass, name),
    blur: (label, grid, sigma) => chain.blur(label, grid, [sigma ** 2, sigma ** 2], REACH),
    addToGlow: (label, glow, added) =>
      glow ? addMerge(list, label, added, glow, finestOf(extent(glow.target), extent(added.target))) : added,
  });
  const continuations = effects.map(({ effect }) => effect.addPasses?.(plannerFor(effect)));
  const { sum, blurs } = addGaussians(list, chain, { levels, sumGrid: grids.sumGrid, glowGrid, lightScale });
  return continuations.reduce((glow, afterGaussians) => (afterGaussians ? afterGaussians(glow, blurs) : glow), sum);
}

/** A plan for a frame that needs the combine alone. */
export function emptyPlan(view: Size, dependsOn: readonly SettingName[] = []): Plan {
  return { view, passes: [], targets: [], glow: null, cost: { passes: 1, fetchesPerPixel: 0, bytes: 0 }, dependsOn };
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
  const list = new PassList(extent(view), device);
  const glow = addGlow(list, watchedState, effects);
  const dependsOn = [...read];
  if (!glow) return emptyPlan(view, dependsOn);

  const { passes, glow: target } = shareTargets(list.passes, glow.target);
  const targets = [...new Set(passes.map((pass) => pass.output))];
  const cost = {
    passes: passes.length + 1,
    fetchesPerPixel: 1 + passes.reduce((sum, pass) => sum + pass.fetches, 0) / (view.width * view.height),
    bytes: targets.reduce((sum, each) => sum + bytesOf(each), 0),
  };
  return { view, passes, targets, glow: { target, weight: glow.weight }, cost, dependsOn };
}

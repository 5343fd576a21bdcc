import { registeredEffects } from "../../src/effects/registry.js";
import { buildPlan } from "../../src/plan/plan.js";
import type { Device } from "../../src/plan/types.js";
import type { BloomOptions } from "../../src/settings/types.js";
import { stateOf } from "./arbitraries.js";

export const MODERN: Device = { halfFloat: true, packed: true, compact: true };

export function planOf(options: BloomOptions = {}, width = 1920, height = 1080, device = MODERN) {
  const state = stateOf(options);
  const effects = registeredEffects.filter((effect) => effect.isOn(state));
  return buildPlan(state, { width, height }, device, effects);
}

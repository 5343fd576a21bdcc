import { glareOf, type PlannedKernel } from "../../dist/effects/convolution/passes.js";
import { registeredEffects } from "../../dist/effects/registry.js";
import { buildPlan } from "../../dist/plan/plan.js";
import type { Device } from "../../dist/plan/types.js";
import type { BloomOptions } from "../../dist/settings/types.js";
import { stateOf } from "./arbitraries.js";

export const MODERN: Device = { halfFloat: true, packed: true, compact: true };

/** A picture that is lit to its corners. */
export const SQUARE_KERNEL: PlannedKernel = {
  shape: { size: [256, 256], low: [0, 0], high: [256, 256], radius: 182 },
  spectrum: () => () => null,
};

export function planOf(
  options: BloomOptions = {},
  width = 1920,
  height = 1080,
  device = MODERN,
  spreads: number[] = [],
) {
  const state = stateOf(options);
  const effects = registeredEffects
    .filter((effect) => effect.isOn(state))
    .map((effect) => (effect.name === "convolution" ? glareOf(SQUARE_KERNEL) : effect));
  return buildPlan(state, { width, height }, device, effects, true, spreads);
}

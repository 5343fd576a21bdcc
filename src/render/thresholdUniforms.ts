import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { rampGain } from "../math/threshold.js";
import type { BloomState } from "../settings/types.js";
import type { Defines } from "./shaderCache.js";
import type { Frame } from "./frame.js";

/** The defines of shaders/threshold. */
export function setThresholdDefines(defines: Defines, state: BloomState, gammaInput: boolean): Defines {
  defines.GAMMA = gammaInput;
  defines.CUTOFF = state.thresholdMode === "cutoff";
  defines.RAMP = state.thresholdMode === "ramp";
  defines.MAX_CHANNEL = state.brightnessMetric === "maxChannel";
  return defines;
}

/** The gain goes into the measure alone here. The combine multiplies the light by it, which is free there. */
export function bindThreshold(effect: Effect, { state, exposure, gain }: Frame): void {
  const width = state.threshold * state.knee;
  const scale = exposure * gain;
  effect.setFloat4(
    "curve",
    state.threshold,
    state.thresholdMode === "ramp" ? rampGain(state.threshold) : width,
    width > 1e-12 ? 0.25 / width : 0,
    state.maxBrightness,
  );
  effect.setFloat4("metric", 0.2126 * scale, 0.7152 * scale, 0.0722 * scale, scale);
}

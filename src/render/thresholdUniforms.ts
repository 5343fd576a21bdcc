// The defines, textures and uniforms of `#include<bloomThreshold>`.
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { bindTexture } from "../babylon/internals.js";
import { rampGain } from "../math/threshold.js";
import type { BloomState } from "../settings/types.js";
import type { Frame } from "./frame.js";

export const THRESHOLD_INPUT = "sceneLight";
export const THRESHOLD_UNIFORMS = [
  "threshold",
  "kneeWidth",
  "kneeScale",
  "rampGain",
  "maxBrightness",
  "brightnessScale",
  "channelWeights",
];

export function setThresholdDefines(defines: Record<string, unknown>, state: BloomState, gammaInput: boolean): void {
  defines.GAMMA = gammaInput;
  defines.CUTOFF = state.thresholdMode === "cutoff";
  defines.RAMP = state.thresholdMode === "ramp";
  defines.MAX_CHANNEL = state.brightnessMetric === "maxChannel";
}

/** Here the frame's gain only scales the measured brightness. The combine multiplies the light by it, at no cost. */
export function bindThreshold(effect: Effect, { state, exposure, gain, light }: Frame): void {
  const kneeWidth = state.threshold * state.knee;
  const scale = exposure * gain;
  bindTexture(effect, THRESHOLD_INPUT, light);
  effect.setFloat("threshold", state.threshold);
  effect.setFloat("kneeWidth", kneeWidth);
  effect.setFloat("kneeScale", kneeWidth > 1e-12 ? 0.25 / kneeWidth : 0);
  effect.setFloat("rampGain", rampGain(state.threshold));
  effect.setFloat("maxBrightness", state.maxBrightness);
  effect.setFloat("brightnessScale", scale);
  effect.setFloat3("channelWeights", 0.2126 * scale, 0.7152 * scale, 0.0722 * scale);
}

// The defines, textures and uniforms of `#include<bloomThreshold>`.
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { works } from "../babylon/contracts/capabilities.js";
import { bindTexture } from "../babylon/internals.js";
import { rampGain } from "../math/threshold.js";
import type { BrightSources, Frame } from "./frame.js";

const NO_LIMIT = 1e20;
/** How far rounding takes the clear colour: in half floats as a share of it, and in bytes. */
const ROUNDING = { ofHalfFloats: 0.002, ofBytes: 0.75 / 255 };

/** What of a frame decides its shaders. Before the first frame, the bloom can only expect it. */
export type ShaderNeeds = Pick<Frame, "state" | "gammaInput" | "adapts" | "usesLayers" | "readsOnlyEmission">;

export function preservesColors({ state, gammaInput }: ShaderNeeds): boolean {
  return gammaInput && state.preserveColors;
}

/** @param sources The default is all that the view has. */
export function setThresholdDefines(
  defines: Record<string, unknown>,
  needs: ShaderNeeds,
  sources: Pick<BrightSources, "usesLayers" | "readsOnlyEmission"> = needs,
): void {
  const { state } = needs;
  defines.GAMMA = needs.gammaInput;
  defines.ADAPTS = needs.adapts;
  const stopsAtWhite = defines.BYTES || (needs.gammaInput && !works("linearLight"));
  defines.GUESS_HDR = stopsAtWhite && !preservesColors(needs);
  defines.EMITTERS = sources.usesLayers;
  defines.ONLY_EMISSION = sources.readsOnlyEmission;
  defines.DARK_BACKGROUND = state.composite === "over" && !sources.readsOnlyEmission;
  defines.CUTOFF = state.thresholdMode === "cutoff";
  defines.RAMP = state.thresholdMode === "ramp";
  defines.MAX_CHANNEL = state.brightnessMetric === "maxChannel";
}

function bindLayers(effect: Effect, { state, light }: Frame, sources: BrightSources): void {
  const { lightLayer, emissionLayer, sceneWeight } = sources;
  const { width, height } = (lightLayer ?? emissionLayer)?.target ?? light;
  // WebGPU wants every texture bound, read or not.
  bindTexture(effect, "lightLayer", lightLayer?.target.texture ?? light);
  bindTexture(effect, "emissionLayer", emissionLayer?.target.texture ?? light);
  effect.setFloat3("sourceWeights", sceneWeight, lightLayer?.unit ?? 0, emissionLayer?.unit ?? 0);
  effect.setFloat("emissionLimit", emissionLayer?.isLimited ? NO_LIMIT : state.maxBrightness);
  effect.setFloat2("layerScale", width / light.width, height / light.height);
}

/** Under a halo that covers it, the clear colour is a page, and no light. */
function bindClearedColor(effect: Effect, { cleared, gammaInput, background }: Frame): void {
  if (cleared) effect.setColor3("clearedColor", cleared);
  else effect.setFloat3("clearedColor", 0, 0, 0);
  const peak = cleared ? Math.max(cleared.r, cleared.g, cleared.b) : 0;
  effect.setFloat("clearedTolerance", gammaInput ? ROUNDING.ofBytes : ROUNDING.ofHalfFloats * peak);
  effect.setFloat("barePerAlpha", background && cleared!.a < 1 ? 1 / (1 - cleared!.a) : 0);
}

/** For `#include<bloomAdaptation>`, in a shader with the define `ADAPTS`. */
export function bindAdaptation(effect: Effect, { adapts, adaptation }: Frame): void {
  if (adapts) bindTexture(effect, "adaptation", adaptation);
}

export function bindThreshold(effect: Effect, frame: Frame, sources: BrightSources = frame): void {
  const { state, exposure, gain, light } = frame;
  const kneeWidth = state.threshold * state.knee;
  const scale = exposure * gain;
  bindTexture(effect, "sceneLight", light);
  bindAdaptation(effect, frame);
  if (sources.usesLayers) bindLayers(effect, frame, sources);
  if (state.composite === "over") bindClearedColor(effect, frame);
  effect.setFloat("threshold", state.threshold);
  effect.setFloat("kneeWidth", kneeWidth);
  effect.setFloat("kneeScale", kneeWidth > 1e-12 ? 0.25 / kneeWidth : 0);
  effect.setFloat("rampGain", rampGain(state.threshold));
  effect.setFloat("maxBrightness", state.maxBrightness);
  effect.setFloat("brightnessScale", scale);
  effect.setFloat3("channelWeights", 0.2126 * scale, 0.7152 * scale, 0.0722 * scale);
}

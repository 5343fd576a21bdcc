// The uniforms of `#include<bloomGlow>`, but for the glow's own texture.
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { bindTexture } from "../babylon/internals.js";
import { UNIT_WEIGHT } from "../plan/blurPass.js";
import type { Weighted } from "../plan/types.js";
import type { Frame } from "./frame.js";

export function glowAmountOf({ state, gain }: Frame): number {
  return gain * (state.composite === "conserve" ? Math.min(state.intensity, 1) : state.intensity);
}

function bindEdgeFade(effect: Effect, { state, scene: { width, height } }: Frame): void {
  const fadePixels = Math.max(state.edgeFade * Math.min(width, height), 1);
  const perPixel = state.edgeFade > 0 ? 1 / fadePixels : 0;
  effect.setFloat2("edgeFadeSlope", width * perPixel, height * perPixel);
  effect.setFloat2("halfPixel", 0.5 / width, 0.5 / height);
}

/** @param glow Null in a frame that has none. */
export function bindGlowUniforms(effect: Effect, frame: Frame, glow: Weighted | null): void {
  const amount = glowAmountOf(frame);
  const tint = frame.state.composite === "conserve" ? UNIT_WEIGHT : frame.state.tint;
  const weight = glow?.weight ?? UNIT_WEIGHT;
  const red = amount * tint[0] * weight[0];
  const green = amount * tint[1] * weight[1];
  const blue = amount * tint[2] * weight[2];
  effect.setFloat3("glowWeight", red, green, blue);
  bindEdgeFade(effect, frame);
  if (frame.hasReceivers) bindTexture(effect, "receiverLayer", frame.receiverLayer?.target.texture ?? frame.black);
  if (!glow) return;
  const { margin, width, height } = glow.target;
  effect.setFloat2("glowInView", 1 - (2 * margin[0]) / width, 1 - (2 * margin[1]) / height);
}

// How the glow is read and weighed, for each shader that has to know what the combine adds.
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { UNIT_WEIGHT } from "../plan/blurPass.js";
import type { Weighted } from "../plan/types.js";
import type { Frame } from "./frame.js";

export function glowAmountOf({ state, gain }: Frame): number {
  return gain * (state.composite === "conserve" ? Math.min(state.intensity, 1) : state.intensity);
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
  if (!glow) return;
  const { margin, width, height } = glow.target;
  effect.setFloat2("glowInView", 1 - (2 * margin[0]) / width, 1 - (2 * margin[1]) / height);
}

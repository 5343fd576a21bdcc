// Settings that rule out any glow, whatever the scene holds.
import { coreOf } from "../../../hosts/core/bloomControls.js";
import { defaultState } from "../../../settings/state.js";
import type { BloomState, SettingName } from "../../../settings/types.js";
import type { Bloom } from "../bloom.js";
import { labelOf } from "../fields.js";
import type { Cause } from "./causes.js";
import { lensShareOf } from "./halo.js";
import { setting } from "./remedies.js";

type Blocker = [name: SettingName, blocks: (state: BloomState, hasStrengths: boolean) => boolean, message: string];

const isBlack = (tint: readonly number[]): boolean => tint.every((channel) => channel === 0);

const BLOCKERS: Blocker[] = [
  ["enabled", ({ enabled }) => !enabled, "The bloom is off where the camera is."],
  ["intensity", ({ intensity }) => intensity === 0, "Intensity is 0, so nothing can glow."],
  [
    "tint",
    ({ tint, composite, preserveColors }) => isBlack(tint) && (composite !== "conserve" || preserveColors),
    "Tint is black, so nothing can glow.",
  ],
  ["maxBrightness", ({ maxBrightness }) => maxBrightness === 0, "Max brightness is 0, so no light reaches the glow."],
  [
    "defaultMeshStrength",
    ({ defaultMeshStrength }, hasStrengths) => defaultMeshStrength === 0 && !hasStrengths,
    "Default mesh strength is 0, and no mesh has a strength of its own.",
  ],
  [
    "kernelSize",
    (state) => state.kernelSize === 0 && !lensShareOf(state),
    "Kernel size is 0, so the glow does not spread beyond its light.",
  ],
  [
    "gaussians",
    (state) =>
      state.gaussians.every((each) => !each.weight || !each.sizeScale || isBlack(each.tint)) && !lensShareOf(state),
    "Every Gaussian has a weight of 0, a size of 0 or a black tint.",
  ],
  [
    "debugView",
    ({ debugView }) => debugView === "bright",
    "Debug view shows what passes the threshold, in place of the glow.",
  ],
];

/** @param state The settings in force. */
export function blockersOf(bloom: Bloom, state: BloomState): Cause[] {
  const { settings, things } = coreOf(bloom);
  return BLOCKERS.filter(([, blocks]) => blocks(state, things.hasStrengths)).map(([name, blocks, message]) => {
    // If only an override blocks the glow, the bloom keeps its own value.
    const isOwn = blocks({ ...state, [name]: settings.state[name] }, things.hasStrengths);
    const value = (isOwn ? defaultState() : settings.state)[name];
    const isOff = name === "enabled";
    const remedy = setting(bloom, name, value, isOff ? "Turn the bloom on" : `Reset ${labelOf(name)}`);
    return { kind: isOff ? "off" : "noGlow", message, remedy, settings: { [name]: value } };
  });
}

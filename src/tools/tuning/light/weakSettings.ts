// Settings that are far enough from their defaults to hide a glow. Each is blamed only if resetting it helps.
import type { BloomState, SettingName } from "../../../settings/types.js";
import { shortNumber, signedStops } from "../format.js";
import { largestAt } from "./colors.js";

const widestOf = ({ kernelSize, gaussians }: BloomState): number =>
  kernelSize * Math.max(...gaussians.map(({ weight, sizeScale }) => (weight > 0 ? sizeScale : 0)));

export type WeakSetting = [
  name: SettingName,
  isWeak: (state: BloomState) => boolean,
  describe: (state: BloomState) => string,
];

const only = (name: SettingName, limit: number): WeakSetting => [
  name,
  (state) => (state[name] as number) < limit,
  (state) => (state[name] === 0 ? "is 0" : `is only ${shortNumber(state[name] as number)}`),
];

export const WEAK_SETTINGS: WeakSetting[] = [
  only("intensity", 0.1),
  only("maxBrightness", 1),
  only("defaultMeshStrength", 0.75),
  ["tint", ({ tint }) => Math.min(...tint) < 0.3, () => "takes away the colour of the lights"],
  [
    "kernelSize",
    (state) => state.kernelSize < 16,
    ({ kernelSize }) => `is only ${shortNumber(kernelSize)}, so the glow hardly spreads beyond its light`,
  ],
  [
    "kernelSize",
    (state) => state.kernelSize > 256,
    ({ kernelSize }) => `is ${shortNumber(kernelSize)}, which spreads the glow too thin to see`,
  ],
  [
    "gaussians",
    (state) =>
      widestOf(state) < state.kernelSize / 4 ||
      state.gaussians.every(({ weight, tint }) => !weight || largestAt(tint) < 0.3),
    () => "are too narrow or too dark to show",
  ],
  [
    "exposureCompensation",
    ({ exposureCompensation, preserveColors }) => exposureCompensation <= -1 && !preserveColors,
    ({ exposureCompensation }) => `is ${signedStops(exposureCompensation)}, which takes the light below the threshold`,
  ],
  [
    "screenBlendThreshold",
    ({ screenBlendThreshold }) => screenBlendThreshold > 0 && screenBlendThreshold < 2,
    ({ screenBlendThreshold }) => `is only ${shortNumber(screenBlendThreshold)}, which fades the glow out`,
  ],
  ["edgeFade", ({ edgeFade }) => edgeFade > 0, () => "fades the glow out near the edges of the view"],
  ["debugView", ({ debugView }) => debugView !== "none", () => "shows only a part of the glow"],
];

import { deepFreeze } from "../../settings/presets.js";
import type { BloomOptions } from "../../settings/types.js";

/** Looks with ghosts, to give to the constructor or to `reset()`. */
export const GhostPresets: Readonly<Record<"cameraLens", Readonly<BloomOptions>>> = deepFreeze({
  cameraLens: {
    brightnessMetric: "maxChannel",
    threshold: 2,
    ghostIntensity: 0.1,
    ghostSize: 40,
    haloIntensity: 0.1,
    starburstIntensity: 0.2,
    starburstAngle: 0.26,
    starburstDispersion: 0.4,
  },
});

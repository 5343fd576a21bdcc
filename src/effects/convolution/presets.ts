import { deepFreeze } from "../../settings/presets.js";
import type { BloomOptions } from "../../settings/types.js";

type GlarePresetName = "nightAperture" | "scratchedVisor" | "eyeWithLashes";

const DIFFRACTION: BloomOptions = { glareTexture: "aperture", brightnessMetric: "maxChannel", threshold: 2 };

/** Looks with glare from an aperture, to give to the constructor or to `reset()`. */
export const GlarePresets: Readonly<Record<GlarePresetName, Readonly<BloomOptions>>> = deepFreeze({
  nightAperture: { ...DIFFRACTION, glareIntensity: 4, glareSize: 1200, glareAngle: 0.26 },
  scratchedVisor: { ...DIFFRACTION, apertureTexture: "visor", glareIntensity: 4, glareSize: 1200 },
  eyeWithLashes: { ...DIFFRACTION, apertureTexture: "eye", glareIntensity: 4, glareSize: 1200 },
});

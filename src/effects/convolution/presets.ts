import { deepFreeze } from "../../settings/presets.js";
import type { BloomSettingsInput } from "../../settings/types.js";

/** The name of one of the `GlarePresets`. */
export type GlarePresetName = "nightAperture" | "scratchedVisor" | "eyeWithLashes";

// Nearly all of a diffraction pattern's light is in its core, so its streaks need far more light than the Gaussians.
const DIFFRACTION: BloomSettingsInput = {
  intensity: 0.1,
  threshold: 2,
  brightnessMetric: "maxChannel",
  sizeScaleLarge: 6,
  glareTexture: "aperture",
  glareSize: 1200,
};

/**
 * Ready-made looks with the glare of an aperture. Give one to the constructor or to `reset()`.
 *
 * @example
 * ```ts
 * import { GlarePresets } from "babylonjs-multi-gaussian-bloom/convolution";
 *
 * bloom.reset(GlarePresets.nightAperture);
 * ```
 */
export const GlarePresets: Readonly<Record<GlarePresetName, Readonly<BloomSettingsInput>>> = deepFreeze({
  nightAperture: {
    ...DIFFRACTION,
    glareIntensity: 9,
    glareAngle: 0.26,
    apertureRoundness: 0.15,
    apertureScratches: 0.15,
  },
  scratchedVisor: { ...DIFFRACTION, apertureTexture: "visor", glareIntensity: 6 },
  eyeWithLashes: { ...DIFFRACTION, apertureTexture: "eye", glareIntensity: 4, glareSize: 960 },
});

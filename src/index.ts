/**
 * The main entry point has the post-process, its presets, and the functions that make or read settings.
 * @packageDocumentation
 */
import "./effects/builtIn.js";

export { MultiGaussianBloomPostProcess } from "./hosts/camera/multiGaussianBloomPostProcess.js";
export type { BloomControls, GaussianEntry } from "./hosts/core/bloomControls.js";
export type { StrengthTarget } from "./features/emitters/objectValues.js";
export type { BloomVolume, BloomVolumeOptions } from "./features/volumes/volumes.js";
export type { FitOptions } from "./settings/chooseFit.js";
export { fitGaussians, type FittedSettings, type GlareProfile } from "./settings/fitGaussians.js";
export { humanEyeGlare, type EyeOptions, type EyeSettings } from "./settings/humanEye.js";
export { parseBloomSettings } from "./io/settingsFile.js";
export { BloomPresets, type PresetName } from "./settings/presets.js";
export type {
  BloomOptions,
  BloomOverrides,
  BloomSettings,
  BloomSettingsInput,
  ColorInput,
  GaussianInput,
  TextureInput,
  TextureLike,
} from "./settings/types.js";

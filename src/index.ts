// These load early only for size: gzip looks back 32 KiB, and this puts code that is alike within its reach.
// Any of them may go. None reads the settings or the effects while it loads.
import "./features/emitters/emitterShaders.js";
import "./math/background.js";
import "./plan/blurPass.js";
import "./effects/starburst/passes.js";
import "./settings/schema.js";
import "./render/viewPlans.js";
import "./effects/dirt/generatedDirt.js";
import "./babylon/secondDraw.js";
import "./settings/fromText.js";
import "./render/shaderCache.js";
import "./features/emitters/emitterRules.js";
import "./features/emitters/brightSources.js";
import "./hosts/camera/inspectables.js";
import "./hosts/core/liveSettings.js";
import "./render/settingTextures.js";
import "./babylon/engineHooks.js";

import "./effects/builtIn.js";

export { MultiGaussianBloomPostProcess } from "./hosts/camera/multiGaussianBloomPostProcess.js";
export type { StrengthTarget } from "./features/emitters/thingValues.js";
export type { BloomVolume, BloomVolumeOptions } from "./features/volumes/volumes.js";
export { fitGaussians } from "./settings/fitGaussians.js";
export { humanEyeGlare } from "./settings/humanEye.js";
export { parseBloomSettings } from "./settings/parse.js";
export { BloomPresets, type PresetName } from "./settings/presets.js";
export type { BloomOptions, BloomSettings, GaussianInput } from "./settings/types.js";

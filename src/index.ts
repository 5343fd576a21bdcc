// These load early only for size: gzip looks back 32 KiB, and this puts code that is alike within its reach.
// Any of them may go. None reads the settings or the effects while it loads.
import "./plan/coreShaders.js";
import "./features/emitters/emitterShaders.js";
import "./render/combineShader.js";
import "./plan/blurPass.js";
import "./math/background.js";
import "./features/emitters/emitterRules.js";
import "./math/random.js";
import "./effects/starburst/passes.js";
import "./settings/schema.js";
import "./plan/levels.js";
import "./math/kawase.js";
import "./render/viewPlans.js";
import "./effects/dirt/generatedDirt.js";
import "./settings/fromText.js";
import "./babylon/canvas.js";
import "./hosts/camera/flatMessages.js";
import "./babylon/recentInputs.js";
import "./render/shaderCache.js";
import "./babylon/secondDraw.js";
import "./hosts/core/cores.js";
import "./features/emitters/brightSources.js";
import "./hosts/core/bloomControls.js";
import "./features/volumes/volumes.js";
import "./settings/humanEye.js";
import "./render/settingTextures.js";
import "./babylon/chainSamples.js";
import "./hosts/camera/inspectables.js";
import "./features/emitters/screenCoverage.js";
import "./hosts/core/shownState.js";
import "./hosts/core/liveSettings.js";
import "./babylon/stateGate.js";
import "./hosts/core/snapshotGuard.js";
import "./babylon/version.js";
import "./features/serialization/storedImageProcessing.js";
import "./babylon/staleShaders.js";
import "./features/emitters/thingValues.js";

import "./effects/builtIn.js";

export { MultiGaussianBloomPostProcess } from "./hosts/camera/multiGaussianBloomPostProcess.js";
export type { StrengthTarget } from "./features/emitters/thingValues.js";
export type { BloomVolume, BloomVolumeOptions } from "./features/volumes/volumes.js";
export { fitGaussians } from "./settings/fitGaussians.js";
export { humanEyeGlare } from "./settings/humanEye.js";
export { parseBloomSettings } from "./settings/parse.js";
export { BloomPresets, type PresetName } from "./settings/presets.js";
export type { BloomOptions, BloomSettings, GaussianInput } from "./settings/types.js";

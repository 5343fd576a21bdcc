export { MultiGaussianBloomPostProcess } from "./camera/multiGaussianBloomPostProcess.js";
export type { BloomVolume, BloomVolumeOptions } from "./scene/volumes.js";
export { fitGaussians } from "./settings/fitGaussians.js";
export { humanEyeGlare } from "./settings/humanEye.js";
export { parseBloomSettings } from "./settings/parse.js";
export { BloomPresets } from "./settings/presets.js";
export type { BloomOptions, BloomSettings } from "./settings/types.js";

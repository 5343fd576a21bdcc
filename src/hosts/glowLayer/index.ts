export type { ColorSelector, TextureSelector } from "./layerSelector.js";
export { MultiGaussianGlowLayer } from "./multiGaussianGlowLayer.js";

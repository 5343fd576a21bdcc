/**
 * A replacement for Babylon's `GlowLayer`.
 * @packageDocumentation
 */
export type { ColorSelector, TextureSelector } from "./layerSelector.js";
export { MultiGaussianGlowLayer } from "./multiGaussianGlowLayer.js";

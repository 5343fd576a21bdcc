export { MultiGaussianGlowLayer } from "./multiGaussianGlowLayer.js";

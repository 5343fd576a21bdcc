import type { GlareFit } from "../math/fit.js";

/**
 * The fit that a list of Gaussians came from, for the Inspector's plot. Keyed by the list, it survives
 * `{ ...fitted, intensity: 1 }` and needs no member in the settings.
 */
export const fitsByGaussians = new WeakMap<object, GlareFit>();

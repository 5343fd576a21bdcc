import type { GlareFit } from "../math/fit.js";

/**
 * Finds the fit behind a list of Gaussians. It goes by the list, so it survives `{ ...fitted, intensity:
 * 1 }`, and settings stay plain.
 */
export const fitsByGaussians = new WeakMap<object, GlareFit>();

import { chooseFit, rounded, type FitOptions } from "./chooseFit.js";
import { wrongValue } from "./errors.js";
import { rememberFit } from "./fitRegistry.js";
import { MAX_GAUSSIANS } from "./gaussians.js";
import { interpolate } from "./profileTable.js";
import { CORE_SETTINGS } from "./schema.js";
import type { GaussianInput } from "./types.js";
import { checkKeys, checkNumber } from "./validate.js";

/**
 * The brightness of a glow at each distance from its light, as a function or as a table of `[radius, brightness]`.
 * Radii are in pixels of a view that is 1280 wide. The scale of the brightness does not matter.
 */
export type GlareProfile =
  ((radius: number) => number) | readonly (readonly [radius: number, brightness: number] | readonly number[])[];

/**
 * The result of a fit, which you can pass to `set()`. The members that describe the fit are not enumerated, so you can
 * also spread the result into other settings.
 */
export interface FittedSettings {
  /** The size that each Gaussian's `sizeScale` is a multiple of. */
  kernelSize: number;
  /** The fitted Gaussians. */
  gaussians: GaussianInput[];
  /** The largest relative error between `minRadius` and `maxRadius`. A value of 0.03 is 3%. */
  readonly error: number;
  /** The radius at which the fit starts. */
  readonly minRadius: number;
  /** The radius at which the fit ends. */
  readonly maxRadius: number;
}

/** Also returns the light that the fit holds, in the profile's own units times square pixels. */
export function fitWithLight(profile: GlareProfile, options: FitOptions): { settings: FittedSettings; light: number } {
  checkKeys("fit option", options, ["count", "maxRadius", "minRadius"]);
  const count = checkNumber("count", options.count ?? 6, 1, MAX_GAUSSIANS);
  if (!Number.isInteger(count)) throw wrongValue("count", count, "a whole number");
  const known = typeof profile === "function" ? { at: profile, from: 0, to: Infinity } : interpolate(profile);
  const { lobes, peak, profile: relative, minRadius, maxRadius, error } = chooseFit(known, count, options);
  const light = lobes.reduce((sum, { weight }) => sum + weight, 0);
  const kernelSize = CORE_SETTINGS.kernelSize.default;
  const gaussians = lobes.map(({ weight, sigma }) => ({
    weight: rounded(weight / light),
    sizeScale: rounded((3 * sigma) / kernelSize),
  }));
  rememberFit(
    { kernelSize, gaussians },
    { profile: (radius) => relative(radius) / light, minRadius, maxRadius, error },
  );
  const description = { error: { value: error }, minRadius: { value: minRadius }, maxRadius: { value: maxRadius } };
  return {
    settings: Object.defineProperties({ kernelSize, gaussians }, description) as FittedSettings,
    light: light * peak,
  };
}

/**
 * Finds the Gaussians whose glow follows a profile that falls with the distance from the light.
 *
 * @param profile The brightness at each radius.
 * @param options The number of Gaussians, and the radii to fit between.
 * @returns Settings for `set()`. Read their `error` to see how close the fit is.
 * @example
 * ```ts
 * bloom.set(fitGaussians((radius) => radius ** -2.5, { maxRadius: 250 }));
 * ```
 */
export function fitGaussians(profile: GlareProfile, options: FitOptions = {}): FittedSettings {
  return fitWithLight(profile, options).settings;
}

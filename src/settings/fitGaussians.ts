import { chooseFit, rounded, type FitOptions } from "./chooseFit.js";
import { wrongValue } from "./errors.js";
import { rememberFit } from "./fitRegistry.js";
import { MAX_GAUSSIANS } from "./gaussians.js";
import { interpolate } from "./profileTable.js";
import { CORE_SETTINGS } from "./schema.js";
import type { GaussianInput } from "./types.js";
import { checkKeys, checkNumber } from "./validate.js";

/**
 * Brightness by radius, in pixels of a view 1280 wide: a function, or a table of `[radius, brightness]`.
 * Its scale does not matter.
 */
export type GlareProfile =
  ((radius: number) => number) | readonly (readonly [radius: number, brightness: number] | readonly number[])[];

/** Settings for `set()`. The other members describe the fit, and are not enumerated. */
export interface FittedSettings {
  kernelSize: number;
  gaussians: GaussianInput[];
  /** The largest relative error from `minRadius` to `maxRadius`: 0.03 is 3%. */
  readonly error: number;
  readonly minRadius: number;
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

/** Settings whose glow follows a falling radial profile. */
export function fitGaussians(profile: GlareProfile, options: FitOptions = {}): FittedSettings {
  return fitWithLight(profile, options).settings;
}

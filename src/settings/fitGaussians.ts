import { fitLobes, logSpaced, mixtureAt } from "../math/fit.js";
import { wrongValue } from "./errors.js";
import { rememberFit } from "./fitRegistry.js";
import { MAX_GAUSSIANS } from "./gaussians.js";
import { CORE_SETTINGS } from "./schema.js";
import type { GaussianInput } from "./types.js";
import { checkKeys, checkNumber } from "./validate.js";

/**
 * Brightness by radius, in pixels of a view 1280 wide: a function, or a table of `[radius, brightness]`.
 * Its scale does not matter.
 */
export type GlareProfile = ((radius: number) => number) | readonly (readonly [number, number])[];

export interface FitOptions {
  /** How many Gaussians, from 1 to 8. The default is 6. */
  count?: number;
  /** Where the fit ends. The default is a table's last radius, or 320. */
  maxRadius?: number;
  /** Where it starts. By default as far in as the Gaussians reach: each one halves the radius. */
  minRadius?: number;
}

/** Settings for `set()`. The other members describe the fit, and are not enumerated. */
export interface FittedSettings {
  kernelSize: number;
  gaussians: GaussianInput[];
  /** The largest relative error from `minRadius` to `maxRadius`: 0.03 is 3%. */
  readonly error: number;
  readonly minRadius: number;
  readonly maxRadius: number;
}

const SMALLEST_RADIUS = 0.1;
const LARGEST_RADIUS = 5120;
/** Relative error means nothing at zero, so a fit ends where the profile has fallen by this much. */
const FAINTEST = 1e-12;

function interpolate(table: Exclude<GlareProfile, (radius: number) => number>): {
  at: (radius: number) => number;
  from: number;
  to: number;
} {
  const isRow = (row: unknown): boolean =>
    Array.isArray(row) && row.length === 2 && row.every((value) => Number.isFinite(value) && value >= 0);
  if (!Array.isArray(table) || !table.every(isRow))
    throw wrongValue(
      "the profile",
      table,
      "a function of the radius, or a list of [radius, brightness] with no negative number",
    );
  const rows = table.filter(([, value]) => value > 0).sort((a, b) => a[0] - b[0]);
  if (rows.length < 2 || rows.some(([radius], i) => radius === rows[i - 1]?.[0]))
    throw wrongValue("the profile's table", table, "two or more rows above 0, each with a radius of its own");
  const at = (radius: number): number => {
    const next = rows.findIndex(([known], i) => i === rows.length - 1 || (i > 0 && known >= radius));
    const [[near, nearValue], [far, farValue]] = [rows[next - 1], rows[next]];
    // Glare follows power laws, so rows are joined by those. None passes through radius 0: there it is a Gaussian.
    const part = near > 0 ? Math.log(radius / near) / Math.log(far / near) : (radius / far) ** 2;
    return nearValue * (farValue / nearValue) ** part;
  };
  return { at, from: rows[0][0], to: rows[rows.length - 1][0] };
}

const rounded = (value: number): number => Number(value.toPrecision(5));

/** Also returns the light that the fit holds, in the profile's own units times square pixels. */
export function fitWithLight(profile: GlareProfile, options: FitOptions): { settings: FittedSettings; light: number } {
  checkKeys("fit option", options, ["count", "maxRadius", "minRadius"]);
  const count = checkNumber("count", options.count ?? 6, 1, MAX_GAUSSIANS);
  if (!Number.isInteger(count)) throw wrongValue("count", count, "a whole number");
  const { at, from, to } = typeof profile === "function" ? { at: profile, from: 0, to: 0 } : interpolate(profile);
  const wantedMax = Math.min(
    checkNumber("maxRadius", options.maxRadius ?? (Math.min(to, LARGEST_RADIUS) || 320), 2, LARGEST_RADIUS),
    to || Infinity,
  );
  const minRadius = checkNumber(
    "minRadius",
    options.minRadius ?? Math.max(from, 1, wantedMax / (0.8 * 2 ** Math.max(count, 3))),
    SMALLEST_RADIUS,
    wantedMax * 0.99,
  );

  const valueAt = (radius: number): number => {
    const value = at(radius);
    return Number.isFinite(value) && value >= 0
      ? value
      : checkNumber(`the profile at radius ${rounded(radius)}`, value, 0, Number.MAX_VALUE);
  };
  const peak = valueAt(minRadius);
  if (!(valueAt(wantedMax) < peak))
    throw new Error(
      `Bloom: the profile must fall, but it is ${peak} at radius ${rounded(minRadius)} and ${at(wantedMax)} at ${wantedMax}.`,
    );
  const candidates = logSpaced(minRadius, wantedMax, 200);
  const faded = candidates.findIndex((radius) => valueAt(radius) < peak * FAINTEST);
  const radii = faded < 0 ? candidates : candidates.slice(0, Math.max(faded, 2));
  const maxRadius = radii[radii.length - 1];
  const relative = (radius: number): number => Math.max(at(radius) / peak, FAINTEST);

  const lobes = fitLobes(relative, count, minRadius, maxRadius);
  const light = lobes.reduce((sum, { weight }) => sum + weight, 0);
  const error = Math.max(...radii.map((radius) => Math.abs(mixtureAt(lobes, radius) / relative(radius) - 1)));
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

import { coreRadius, fitLobes, logSpaced, mixtureAt, type GlareFit, type Lobe } from "../math/fit.js";
import type { Profile } from "./profileTable.js";
import { checkNumber } from "./validate.js";

/** The options of `fitGaussians`. Radii are in pixels of a view that is 1280 wide. */
export interface FitOptions {
  /** The number of Gaussians, from 1 to 8. The default is 6. */
  count?: number;
  /**
   * The radius at which the fit ends. The default is the last radius of a table, or 320 for a function. The fit ends
   * sooner if the profile has faded by then.
   */
  maxRadius?: number;
  /**
   * The radius at which the fit starts. The default lies within the profile's core. If the profile has no core, the fit
   * starts as far in as the Gaussians can reach.
   */
  minRadius?: number;
}

const SMALLEST_RADIUS = 0.1;
/** The narrowest glow that pixels can show. */
const LEAST_MAX_RADIUS = 2;
const LARGEST_RADIUS = 5120;
/** A core that ends within this radius is a point, as far as pixels can tell. */
const POINT_RADIUS = 0.4;
/** Relative error means nothing at zero, so a fit ends where the profile has fallen by this much. */
const FAINTEST = 1e-12;
const UNSEEN = 1e-7;
/** Where a fit may end instead, if the Gaussians cannot follow both a core and all of its tail. */
const FALLS = [FAINTEST, 1e-9, UNSEEN, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2];
const GOOD_ERROR = 0.1;
const USELESS_ERROR = 0.25;

const IN_PIXELS = "Radii are in pixels of a view 1280 wide, so scale them up.";

export const rounded = (value: number): number => Number(value.toPrecision(5));

interface Fit extends GlareFit {
  readonly lobes: Lobe[];
  /** The profile at `minRadius`, which the lobes and `profile` have been divided by. */
  readonly peak: number;
}

/** Fits from `minRadius` until the profile has fallen to `fall` of what it is there, or to `end`. */
function fitUntil(at: Profile["at"], count: number, minRadius: number, end: number, fall: number): Fit {
  const valueAt = (radius: number): number => {
    const value = at(radius);
    return Number.isFinite(value) && value >= 0
      ? value
      : checkNumber(`the profile at radius ${rounded(radius)}`, value, 0, Number.MAX_VALUE);
  };
  const peak = valueAt(minRadius);
  if (!(valueAt(end) < peak))
    throw new Error(
      `Bloom: the profile must fall, but it is ${peak} at radius ${rounded(minRadius)} and ${at(end)} at ${end}.`,
    );
  const candidates = logSpaced(minRadius, end, 200);
  const faded = candidates.findIndex((radius) => valueAt(radius) < peak * fall);
  const radii = faded < 0 ? candidates : candidates.slice(0, Math.max(faded, 2));
  const maxRadius = radii[radii.length - 1];
  const profile = (radius: number): number => Math.max(at(radius) / peak, FAINTEST);
  const lobes = fitLobes(profile, count, minRadius, maxRadius);
  const error = Math.max(...radii.map((radius) => Math.abs(mixtureAt(lobes, radius) / profile(radius) - 1)));
  return { lobes, peak, profile, minRadius, maxRadius, error };
}

/** The fit that follows the most of the tail with a good error, or else the one with the least error. */
function firstGoodFit(attempts: (() => Fit)[]): Fit {
  const poor: Fit[] = [];
  for (const attempt of attempts) {
    const fit = attempt();
    if (fit.error <= GOOD_ERROR) return fit;
    poor.push(fit);
  }
  return poor.sort((a, b) => a.error - b.error)[0];
}

/** Chooses the radii that the options leave open, and fits between them. */
export function chooseFit({ at, from, to }: Profile, count: number, options: FitOptions): Fit {
  const { minRadius, maxRadius } = options;
  if (to < LEAST_MAX_RADIUS && !(minRadius && maxRadius))
    throw new Error(`Bloom: the profile's table has no light beyond radius ${to}. ${IN_PIXELS}`);
  const wantedEnd = maxRadius ?? (to < Infinity ? Math.min(to, LARGEST_RADIUS) : 320);
  const end = Math.min(checkNumber("maxRadius", wantedEnd, LEAST_MAX_RADIUS, LARGEST_RADIUS), to);
  const reach = Math.max(from, 1, end / (0.8 * 2 ** Math.max(count, 3)));
  const inner = checkNumber("minRadius", minRadius ?? reach, SMALLEST_RADIUS, end * 0.99);
  const fitTail = (): Fit => fitUntil(at, count, inner, end, FAINTEST);
  if (minRadius) return fitTail();

  const fallFrom = (radius: number): number => at(2 * radius) / at(radius) || 0;
  // Steeper than any glare: what lies farther out says nothing of the glow.
  const isSpent = fallFrom(inner) < 0.01;
  const core = coreRadius(at, from, end);
  const startsAtCore = from > 0 && fallFrom(from) > 1.5 * fallFrom(inner);
  if (core < POINT_RADIUS && !startsAtCore) {
    if (core > 0 && isSpent) throw new Error(`Bloom: the profile is under a pixel wide. ${IN_PIXELS}`);
    return fitTail();
  }

  // The core holds most of the light, so the tail gives way. One that was asked for loses only what cannot be seen.
  const start = Math.min(Math.max(core / 2, from, SMALLEST_RADIUS), inner);
  const falls = FALLS.filter((fall) => !maxRadius || fall <= UNSEEN);
  const withCore = falls.map((fall) => () => fitUntil(at, count, start, end, fall));
  const fit = firstGoodFit(isSpent || !maxRadius ? withCore : [...withCore, fitTail]);
  const isCutOff = fit.maxRadius < end && fit.profile(fit.maxRadius) > 0.1;
  // Whoever sets the count has chosen how rough the fit may be.
  if (isSpent && start < inner && !options.count && (isCutOff || fit.error > USELESS_ERROR)) {
    throw new Error(
      `Bloom: Gaussians cannot follow this profile, which ends more sharply than they do, near radius ${fit.maxRadius.toPrecision(2)}. Give it a softer edge.`,
    );
  }
  return fit;
}

import { dampedStep } from "./leastSquares.js";

/** What a set of Gaussians was fitted to. Radii are in pixels of a view 1280 wide. */
export interface GlareFit {
  /** The target, scaled to compare with the glow of weights that sum to 1. */
  profile(radius: number): number;
  readonly minRadius: number;
  readonly maxRadius: number;
  /** The largest relative error between the two radii. */
  readonly error: number;
}

/** A 2D Gaussian that holds `weight` of light in all. */
export interface Lobe {
  readonly weight: number;
  readonly sigma: number;
}

const SAMPLES = 40;
const STEPS = 36;

export function logSpaced(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => (i === count - 1 ? to : from * (to / from) ** (i / (count - 1))));
}

export function mixtureAt(lobes: readonly Lobe[], radius: number): number {
  return lobes.reduce(
    (sum, { weight, sigma }) => sum + (weight / (2 * Math.PI * sigma ** 2)) * Math.exp(-0.5 * (radius / sigma) ** 2),
    0,
  );
}

/**
 * Where a profile starts to fall faster than 1 / radius, which for a Gaussian is about its sigma.
 * It is 0 if that is at once or never, as for any power law.
 */
export function coreRadius(profile: (radius: number) => number, from: number, to: number): number {
  const radii = logSpaced(Math.max(from, 0.001), to, 200);
  // Not exactly 1, or rounding would find a core in that very power law.
  const scaled = radii.map((radius) => profile(radius) * radius ** 1.03);
  const last = scaled.findIndex((value, i) => scaled[i + 1] < value);
  return last > 0 ? radii[last] : 0;
}

/**
 * The parameters are each lobe's log peak and log sigma, so neither can turn negative.
 * Residuals are log ratios, so the faint tail counts.
 */
function evaluate(
  parameters: number[],
  radii: number[],
  logTargets: number[],
): { residuals: number[]; slopes: number[][] } {
  const slopes = radii.map(() => parameters.slice());
  const inverseVariances = parameters.map((value) => Math.exp(-2 * value));
  const residuals = radii.map((radius, sample) => {
    const slope = slopes[sample];
    let ratio = 1e-300;
    for (let i = 0; i < parameters.length; i += 2) {
      const squared = radius * radius * inverseVariances[i + 1];
      slope[i] = Math.exp(parameters[i] - 0.5 * squared - logTargets[sample]);
      slope[i + 1] = slope[i] * squared;
      ratio += slope[i];
    }
    for (let i = 0; i < slope.length; i++) slope[i] /= ratio;
    return Math.log(ratio);
  });
  return { residuals, slopes };
}

/** The lobes whose sum best follows a positive, falling profile, in relative error. Narrowest first. */
export function fitLobes(
  profile: (radius: number) => number,
  count: number,
  minRadius: number,
  maxRadius: number,
): Lobe[] {
  const radii = logSpaced(minRadius, maxRadius, SAMPLES);
  const logTargets = radii.map((radius) => Math.log(profile(radius)));
  const starts = logSpaced(minRadius, maxRadius, 2 * count + 1).filter((_, i) => i % 2 === 1);
  let parameters = starts.flatMap((radius) => [Math.log(profile(radius)), Math.log(radius / 1.6)]);
  const [narrowest, widest] = [Math.log(minRadius / 3), Math.log(maxRadius * 2)];

  let current = evaluate(parameters, radii, logTargets);
  let weights = radii.map(() => 1);
  const costOf = (residuals: number[]): number =>
    residuals.reduce((sum, residual, i) => sum + weights[i] * residual ** 2, 0);
  let best = { parameters, error: Infinity };
  for (let step = 0, damping = 1; step < STEPS; step++) {
    const change = dampedStep(current.slopes, current.residuals, weights, damping);
    const tried = parameters.map((value, i) =>
      i % 2 ? Math.min(Math.max(value - change[i], narrowest), widest) : value - change[i],
    );
    const result = evaluate(tried, radii, logTargets);
    const better = costOf(result.residuals) < costOf(current.residuals);
    if (better) [parameters, current] = [tried, result];
    damping = Math.max(damping * (better ? 0.3 : 5), 1e-6);

    const error = Math.max(...current.residuals.map(Math.abs));
    if (error < best.error) best = { parameters, error };
    // Lawson's reweighting: leaning on the worst samples turns least squares into least maximum.
    if (step >= STEPS / 2 && error > 0)
      weights = weights.map((weight, i) => weight * (0.7 + (0.6 * Math.abs(current.residuals[i])) / error));
  }
  return starts
    .map((_, i) => ({
      sigma: Math.exp(best.parameters[2 * i + 1]),
      weight: 2 * Math.PI * Math.exp(best.parameters[2 * i] + 2 * best.parameters[2 * i + 1]),
    }))
    .sort((a, b) => a.sigma - b.sigma);
}

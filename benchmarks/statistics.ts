import type { Timing } from "./results.js";

export type Interval = readonly [low: number, high: number];

const RESAMPLES = 2000;
/** Resampling fewer rounds than this gives an interval that looks far surer than it is. */
const FEWEST_ROUNDS = 5;

function quantile(values: readonly number[], share: number): number {
  if (values.length === 0) throw new Error("There are no samples.");
  const sorted = [...values].sort((a, b) => a - b);
  const position = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below === above ? below : below + (above - below) * (position % 1);
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);
export const quartiles = (values: readonly number[]): Interval => [quantile(values, 0.25), quantile(values, 0.75)];

/** Subtracts within each round, so that a machine that slows down during the run slows both terms. */
export const addedTimes = (timing: Timing): number[] => timing.with.map((time, round) => time - timing.without[round]);

/** Numbers from 0 to 1 that are the same in every run. */
export function seededRandom(): () => number {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Infinite if the denominator is lost in the noise: a negative ratio would pass every limit. */
export function ratioOfMedians(numerator: readonly number[], denominator: readonly number[]): number {
  return median(denominator) > 0 ? median(numerator) / median(denominator) : Infinity;
}

/** The 95% bootstrap interval of a statistic of series that were measured in the same rounds. */
export function confidenceInterval(
  series: readonly (readonly number[])[],
  statistic: (...series: number[][]) => number,
): Interval | undefined {
  const rounds = series[0].length;
  if (rounds < FEWEST_ROUNDS) return undefined;
  const random = seededRandom();
  const estimates = Array.from({ length: RESAMPLES }, () => {
    const picks = Array.from({ length: rounds }, () => Math.floor(random() * rounds));
    return statistic(...series.map((values) => picks.map((round) => values[round])));
  });
  return [quantile(estimates, 0.025), quantile(estimates, 0.975)];
}

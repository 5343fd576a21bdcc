import { type Peer, sizeName } from "../options.js";
import type { Cost, Costs, Counts, CrowdKind, Growth, Results } from "../results.js";
import { addedTimes, confidenceInterval, type Interval, median, ratioOfMedians } from "../statistics.js";
import { MEBIBYTE } from "./format.js";

interface Estimate {
  readonly value: number;
  readonly timed: boolean;
  readonly interval?: Interval;
}

interface Limit {
  readonly label: string;
  readonly most: number;
  readonly estimate: (results: Results) => Estimate | undefined;
}

export interface Judgement extends Partial<Estimate> {
  readonly label: string;
  readonly most: number;
  readonly verdict: string;
}

function find<Name extends string>(costs: Costs<Name> | undefined, name: Name, size = "1080p"): Cost | undefined {
  return costs?.find((cost) => cost.name === name && sizeName(cost.size) === size);
}

function timed(costs: (Cost | undefined)[], statistic: (...series: number[][]) => number): Estimate | undefined {
  if (!costs.every((cost) => cost !== undefined)) return undefined;
  const series = costs.map(({ timing }) => addedTimes(timing));
  return { value: statistic(...series), timed: true, interval: confidenceInterval(series, statistic) };
}

const ratio = (numerator?: Cost, denominator?: Cost): Estimate | undefined =>
  timed([numerator, denominator], ratioOfMedians);

function against(peer: Peer): Limit["estimate"] {
  return ({ compare }) => ratio(find(compare, "ours"), find(compare, peer));
}

function againstGlowLayer(kind: CrowdKind, clock: "timing" | "script"): Limit["estimate"] {
  return ({ emitters }) => {
    const costs = emitters?.filter((cost) => cost.kind === kind).map((cost) => ({ ...cost, timing: cost[clock] }));
    return ratio(find(costs, "dropIn"), find(costs, "glowLayer"));
  };
}

function counted(pick: (counts: Counts) => number | undefined): Limit["estimate"] {
  return ({ compare }) => {
    const counts = find(compare, "ours")?.counts;
    const value = counts && pick(counts);
    return value === undefined ? undefined : { value, timed: false };
  };
}

/** All hold at 1080p, with default settings unless they say otherwise. */
const LIMITS: readonly Limit[] = [
  { label: "Time against PlayCanvas", most: 0.8, estimate: against("playcanvas") },
  { label: "Time against Babylon", most: 0.2, estimate: against("babylon") },
  { label: "Time against three.js", most: 0.2, estimate: against("three") },
  { label: "Time against pmndrs", most: 0.25, estimate: against("pmndrs") },
  {
    label: "Time with kernelSize 512 against 64",
    most: 1.1,
    estimate: ({ scaling }) => ratio(find(scaling, "wideKernel"), find(scaling, "default")),
  },
  {
    label: "Time at 4K against 1080p",
    most: 4,
    estimate: ({ scaling }) => ratio(find(scaling, "doubleSize", "4K"), find(scaling, "default")),
  },
  {
    label: "Fetches a screen pixel, the combine's read of the scene aside",
    most: 3,
    estimate: counted((counts) => counts.fetchesPerPixel),
  },
  { label: "Targets beyond the scene's, MiB", most: 4, estimate: counted((counts) => counts.bytes / MEBIBYTE) },
  { label: "Passes, the combine included", most: 12, estimate: counted((counts) => counts.passes) },
  {
    label: "JavaScript a frame, ms",
    most: 0.2,
    estimate: ({ javascript }) => timed([find(javascript, "ours")], median),
  },
  {
    label: "Time that six rays add, against the bloom's own",
    most: 1.5,
    estimate: ({ variants }) =>
      timed([find(variants, "starburst"), find(variants, "default")], (rays, plain) => ratioOfMedians(rays, plain) - 1),
  },
  {
    label: "JavaScript a frame for 1,000 volumes, ms",
    most: 0.5,
    estimate: ({ javascript }) => timed([find(javascript, "volumes")], median),
  },
  {
    label: "The slowest fit of eight Gaussians, ms",
    most: 50,
    estimate: ({ javascript }) => timed([find(javascript, "fit")], (times) => Math.max(...times)),
  },
  { label: "Time of dropIn against GlowLayer, 3,000 meshes", most: 1, estimate: againstGlowLayer("plain", "timing") },
  { label: "The same, with MSAA", most: 1, estimate: againstGlowLayer("smooth", "timing") },
  { label: "JavaScript of dropIn against GlowLayer", most: 1, estimate: againstGlowLayer("plain", "script") },
];

function verdictOn({ value, timed, interval }: Estimate, most: number): string {
  const verdict = value <= most ? "met" : "missed";
  if (!timed) return verdict;
  // Noise alone can make a time negative, and that would meet any limit.
  if (value <= 0 || value === Infinity) return "lost in the noise";
  if (!interval) return `${verdict}, on too few rounds`;
  return interval[0] <= most && most < interval[1] ? `${verdict}, within the noise` : verdict;
}

/** Work in proportion gives 10, and work that goes through all the things for each one gives 100. */
const MOST_GROWTH = 15;

/** This limit stands in the section's own table, since it depends on no size and no renderer. */
export function judgeGrowth({ name, few, many }: Growth): Judgement {
  const interval = confidenceInterval([many, few], ratioOfMedians);
  const measured = { value: ratioOfMedians(many, few), timed: true, interval };
  return { label: name, most: MOST_GROWTH, ...measured, verdict: verdictOn(measured, MOST_GROWTH) };
}

export function judge(results: Results): Judgement[] {
  return LIMITS.map(({ label, most, estimate }) => {
    const measured = estimate(results);
    return { label, most, ...measured, verdict: measured ? verdictOn(measured, most) : "not run" };
  });
}

import { CROWD_KINDS, CROWDS, type CrowdKind } from "../crowds.js";
import { type Peer, sizeName } from "../options.js";
import { type Renderer, rendererOf } from "../renderers.js";
import type { Cost, Costs, Counts, Growth, LookCost, Results } from "../results.js";
import { addedTimes, confidenceInterval, type Interval, median, ratioOfMedians } from "../statistics.js";
import { MEBIBYTE, PEER_NAMES } from "./format.js";

interface Estimate {
  readonly value: number;
  readonly timed: boolean;
  readonly interval?: Interval;
  /** Which of several gave the value. */
  readonly worst?: string;
}

export interface Limit<Most = number> {
  readonly label: string;
  readonly most: Most;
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

/** What an effect adds, as a share of the bloom's own time. */
const extraShare = (withEffect?: Cost, plain?: Cost): Estimate | undefined =>
  timed([withEffect, plain], (more, own) => ratioOfMedians(more, own) - 1);

function against(name: "ours" | "fast", peer: Peer): Limit["estimate"] {
  return ({ compare }) => ratio(find(compare, name), find(compare, peer));
}

const looksOf = ({ looks }: Results): LookCost[] => looks?.ours.filter(({ size }) => sizeName(size) === "1080p") ?? [];

function greatestOfLooks(results: Results, pick: (look: LookCost) => number): Estimate | undefined {
  const [worst] = looksOf(results).sort((a, b) => pick(b) - pick(a));
  return worst && { value: pick(worst), timed: false, worst: worst.name };
}

/** The slowest is picked anew in each resampling, since another may be the slowest within the noise. */
function slowestLook(results: Results): Estimate | undefined {
  const slowest = greatestOfLooks(results, ({ timing }) => median(addedTimes(timing)));
  const estimate =
    slowest &&
    timed([find(results.looks?.peers, "babylon"), ...looksOf(results)], (babylon, ...looks) =>
      Math.max(...looks.map((times) => ratioOfMedians(times, babylon))),
    );
  return estimate && { ...estimate, worst: slowest.worst };
}

function wideAgainstDefault(results: Results): Estimate | undefined {
  const [wide, normal] = [512, 64].map((size) => looksOf(results).find(({ kernelSize }) => kernelSize === size));
  return ratio(wide, normal);
}

function againstGlowLayer(kind: CrowdKind, clock: "timing" | "script"): Limit["estimate"] {
  return ({ emitters }) => {
    const costs = emitters?.filter((cost) => cost.kind === kind).map((cost) => ({ ...cost, timing: cost[clock] }));
    return ratio(find(costs, "dropIn"), find(costs, "glowLayer"));
  };
}

function counted(name: "ours" | "fast", pick: (counts: Counts) => number | undefined): Limit["estimate"] {
  return ({ compare }) => {
    const counts = find(compare, name)?.counts;
    const value = counts && pick(counts);
    return value === undefined ? undefined : { value, timed: false };
  };
}

const AGAINST_PLAYCANVAS = {
  label: "Defaults against PlayCanvas",
  most: { mesa: 0.8, swiftshader: 1.1, gpu: 1 },
};

/** Renderers charge differently for the same work, so each has its own limits against the other blooms. */
export const RENDERER_LIMITS: readonly Limit<Record<Renderer, number>>[] = [
  { ...AGAINST_PLAYCANVAS, estimate: against("ours", "playcanvas") },
  {
    label: '"fast" against PlayCanvas',
    most: { mesa: 0.8, swiftshader: 0.8, gpu: 0.8 },
    estimate: against("fast", "playcanvas"),
  },
  ...(["babylon", "three", "pmndrs"] as const).map((peer) => ({
    label: `Defaults against ${PEER_NAMES[peer]}`,
    most: { mesa: 0.33, swiftshader: 0.25, gpu: 0.3 },
    estimate: against("ours", peer),
  })),
  { label: "The slowest look against Babylon", most: { mesa: 1, swiftshader: 1, gpu: 1 }, estimate: slowestLook },
];

/** All hold at 1080p, on any renderer, with default settings unless they say otherwise. */
export const COMMON_LIMITS: readonly Limit[] = [
  { label: "Time with kernelSize 512 against 64", most: 1.1, estimate: wideAgainstDefault },
  {
    label: "Time at 4K against 1080p",
    most: 4,
    estimate: ({ scaling }) => ratio(find(scaling, "doubleSize", "4K"), find(scaling, "default")),
  },
  {
    label: "Fetches a screen pixel, the combine's read of the scene aside",
    most: 3,
    estimate: counted("ours", ({ plan }) => plan?.fetchesPerPixel),
  },
  {
    label: "Targets beyond the scene's, MiB",
    most: 4,
    estimate: counted("ours", ({ bytes }) => bytes && bytes / MEBIBYTE),
  },
  { label: "Passes, the combine included", most: 9, estimate: counted("ours", ({ passes }) => passes) },
  { label: 'The same, with "fast"', most: 7, estimate: counted("fast", ({ passes }) => passes) },
  {
    label: "Fetches a screen pixel, of any look",
    most: 8,
    estimate: (results) => greatestOfLooks(results, ({ counts }) => counts?.plan?.fetchesPerPixel ?? Infinity),
  },
  {
    label: "The plan's targets, of any look, MiB",
    most: 20,
    estimate: (results) => greatestOfLooks(results, ({ counts }) => (counts?.plan?.bytes ?? Infinity) / MEBIBYTE),
  },
  {
    label: "JavaScript a frame, ms",
    most: 0.2,
    estimate: ({ javascript }) => timed([find(javascript, "ours")], median),
  },
  {
    label: "Time that six rays add, against the bloom's own",
    most: 1.5,
    estimate: ({ variants }) => extraShare(find(variants, "starburst"), find(variants, "default")),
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

/** These stand in the lenses' own table. */
export const LENS_LIMITS: readonly Limit[] = [
  {
    label: "Time that ghosts and the halo add, against the bloom's own",
    most: 0.5,
    estimate: ({ lenses }) => extraShare(find(lenses?.costs, "ghosts"), find(lenses?.costs, "default")),
  },
  {
    label: "Time with glare at 512, against Babylon's bloom",
    most: 3,
    estimate: ({ lenses }) => ratio(find(lenses?.costs, "glare"), find(lenses?.costs, "babylon")),
  },
];

function addedPasses(withEffect?: Cost, plain?: Cost): Estimate | undefined {
  return withEffect?.counts && plain?.counts && { value: withEffect.counts.passes - plain.counts.passes, timed: false };
}

/** These stand in the game's own table. */
export const GAME_LIMITS: readonly Limit[] = (
  [
    ["auto exposure", "autoExposure", 4, 0.25],
    ["persistence", "persistence", 2, 0.5],
  ] as const
).flatMap(([words, name, mostPasses, mostShare]): Limit[] => [
  {
    label: `Passes that ${words} adds`,
    most: mostPasses,
    estimate: ({ game }) => addedPasses(find(game, name), find(game, "default")),
  },
  {
    label: `Time that ${words} adds, against the bloom's own`,
    most: mostShare,
    estimate: ({ game }) => extraShare(find(game, name), find(game, "default")),
  },
]);

/** These stand in the edges' own table. */
export function edgeLimits({ environment }: Results): Limit[] {
  const renderer = rendererOf(environment);
  const ofEdges: Limit = {
    label: "Time that smooth edges add, against the bloom's own",
    most: 0.25,
    estimate: ({ edges }) => extraShare(find(edges, "msaa"), find(edges, "ours")),
  };
  if (!renderer) return [ofEdges];
  const { label, most } = AGAINST_PLAYCANVAS;
  return [
    ofEdges,
    { label, most: most[renderer], estimate: ({ edges }) => ratio(find(edges, "ours"), find(edges, "playcanvas")) },
  ];
}

/** These stand in the emitters' own table. */
export const EMITTER_LIMITS: readonly Limit[] = [
  ...CROWD_KINDS.map((kind) => ({
    label: `Time of dropIn against GlowLayer: ${CROWDS[kind].name}`,
    most: CROWDS[kind].msaa && CROWDS[kind].emission <= 1 ? 0.8 : 1,
    estimate: againstGlowLayer(kind, "timing"),
  })),
  { label: `JavaScript of the same: ${CROWDS.plain.name}`, most: 1, estimate: againstGlowLayer("plain", "script") },
  ...CROWD_KINDS.map((kind): Limit => ({
    label: `What a second spread adds, against dropIn's own time: ${CROWDS[kind].name}`,
    most: 0.6,
    estimate: ({ emitters }) => {
      const costs = emitters?.filter((cost) => cost.kind === kind);
      return extraShare(find(costs, "twoSpreads"), find(costs, "dropIn"));
    },
  })),
  {
    label: "Targets that dropIn adds to any of these scenes, MiB",
    most: 120,
    estimate: ({ emitters }) => {
      const bytes = emitters?.filter(({ name }) => name === "dropIn").map(({ addedBytes }) => addedBytes);
      return bytes && { value: Math.max(...bytes) / MEBIBYTE, timed: false };
    },
  },
];

export function judgeLimit({ label, most, estimate }: Limit, results: Results | undefined): Judgement {
  const measured = results && estimate(results);
  return { label, most, ...measured, verdict: measured ? verdictOn(measured, most) : "not measured" };
}

/** Every limit that holds on the renderer of these results. */
export function judge(results: Results): Judgement[] {
  const renderer = rendererOf(results.environment);
  const own = renderer ? RENDERER_LIMITS.map((limit) => ({ ...limit, most: limit.most[renderer] })) : [];
  return [...own, ...COMMON_LIMITS].map((limit) => judgeLimit(limit, results));
}

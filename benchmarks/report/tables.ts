import { type Contender, type Section, SECTIONS, sizeName } from "../options.js";
import type {
  Cost,
  Costs,
  CrowdKind,
  Environment,
  GrowthJob,
  Results,
  Scaling,
  SectionResults,
  Variant,
} from "../results.js";
import { addedTimes, median, ratioOfMedians } from "../statistics.js";
import { BLOOM_NAMES, figure, MEBIBYTE, medianAndSpread, provenance, range } from "./format.js";
import { judge, type Judgement, judgeGrowth } from "./limits.js";

export interface Table {
  readonly id: Section | "limits";
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly caption: string;
}

const SETTING_NAMES: Record<Scaling | Variant, string> = {
  default: "Defaults",
  wideKernel: "kernelSize 512",
  doubleSize: "Defaults, four times the pixels",
  kawase: 'blur "kawase"',
  starburst: "Six rays, starburstIntensity 0.5",
  full: "resolutionScale 1",
  fullKawase: 'resolutionScale 1, blur "kawase"',
  dark: "Dark frame",
  darkSkipped: "Dark frame, skipWhenDark",
};

const CROWD_NAMES: Record<CrowdKind, string> = { plain: "No MSAA", smooth: "MSAA", smoothHdr: "MSAA, emission of 2" };

const GROWTH_NAMES: Record<GrowthJob, string> = {
  strengths: "Strengths, set and saved",
  links: "Stored links, loaded",
  volumes: "Calls of volume.set, and a frame",
};

const SPREAD = "Medians, with the quartiles in brackets.";
const TIME_HEAD = ["Size", "Added ms", "Frame without, ms", "Rounds"];
const VERDICT_HEAD = ["95% interval", "Verdict"];
const COUNT_HEAD = ["Passes", "Targets, MiB", "Fetches a pixel"];

const optional = (value: number | undefined): string => (value === undefined ? "" : figure(value));
const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;

function timeCells({ size, timing }: Cost): string[] {
  return [
    sizeName(size),
    medianAndSpread(addedTimes(timing)),
    figure(median(timing.without)),
    String(timing.with.length),
  ];
}

function countCells({ counts }: Cost): string[] {
  return counts
    ? [String(counts.passes), figure(counts.bytes / MEBIBYTE), optional(counts.fetchesPerPixel)]
    : ["", "", ""];
}

function judgementCells({ most, value, interval, verdict }: Judgement): string[] {
  return [String(most), optional(value), interval ? range(interval) : "", verdict];
}

function comparison(title: string, costs: Costs<Contender>, caption: string): Omit<Table, "id"> {
  const oursAgainst = (peer: Costs<Contender>[number]): string => {
    const ours = costs.find(({ name, size }) => name === "ours" && sizeName(size) === sizeName(peer.size));
    return ours && ours !== peer ? figure(ratioOfMedians(addedTimes(ours.timing), addedTimes(peer.timing))) : "";
  };
  const counted = costs.some(({ counts }) => counts);
  return {
    title,
    head: ["Bloom", ...TIME_HEAD, "This bloom against it", ...(counted ? COUNT_HEAD : [])],
    rows: costs.map((cost) => [
      BLOOM_NAMES[cost.name],
      ...timeCells(cost),
      oursAgainst(cost),
      ...(counted ? countCells(cost) : []),
    ]),
    caption: `${SPREAD} ${caption}`,
  };
}

function ourSettings(title: string, costs: Costs<Scaling | Variant>, environment: Environment): Omit<Table, "id"> {
  return {
    title,
    head: ["Settings", ...TIME_HEAD, ...COUNT_HEAD],
    rows: costs.map((cost) => [SETTING_NAMES[cost.name], ...timeCells(cost), ...countCells(cost)]),
    caption: `${SPREAD} ${provenance(environment, environment.clock)}`,
  };
}

const TABULATE: { [Name in Section]: (result: SectionResults[Name], environment: Environment) => Omit<Table, "id"> } = {
  compare: (costs, environment) => comparison("WebGL2", costs, provenance(environment, environment.clock)),
  webgpu: (costs, environment) => comparison("WebGPU", costs, provenance(environment, "wall")),
  scaling: (costs, environment) => ourSettings("Kernel size and resolution", costs, environment),
  variants: (costs, environment) => ourSettings("Settings that change the cost", costs, environment),
  profile: ({ size, passes }, environment) => ({
    title: "Pass by pass",
    head: ["Draw", "Output", "ms", "Fetches a screen pixel"],
    rows: passes.map(({ label, output, times, fetchesPerPixel }) => [
      label,
      `${output.width}x${output.height}`,
      medianAndSpread(times),
      optional(fetchesPerPixel),
    ]),
    caption: `${sizeName(size)}, ${passes[0].times.length} rounds. ${SPREAD} ${provenance(environment, environment.clock)}`,
  }),
  javascript: (costs, environment) => ({
    title: "JavaScript",
    head: ["What is added", ...TIME_HEAD],
    rows: costs
      .filter(({ name }) => name !== "fit")
      .map((cost) => [BLOOM_NAMES[cost.name as Contender] ?? "1,000 volumes, to this bloom", ...timeCells(cost)]),
    caption: `${SPREAD} ${provenance(environment, "wall")}`,
  }),
  steadiness: ({ size, blooms }, environment) => ({
    title: "Steadiness",
    head: ["Bloom", "Flicker", "Shift, px", "Drift with resolution", "Pixels spoiled by one NaN"],
    rows: blooms.map(({ name, flicker, shift, drift, spoiled, nanReachedBloom }) => [
      BLOOM_NAMES[name],
      percent(flicker),
      shift.toFixed(2),
      percent(drift),
      figure(spoiled) + (nanReachedBloom ? "" : " (its scene target drops the NaN)"),
    ]),
    caption: `${sizeName(size)}. ${provenance(environment)}`,
  }),
  emitters: (costs, environment) => ({
    title: "3,000 meshes, 30 of them emissive",
    head: ["Glow", "Scene", ...TIME_HEAD, "Added JavaScript, ms", "Added draws", "Targets, MiB"],
    rows: costs.map((cost) => [
      cost.name === "dropIn" ? "This bloom, dropIn" : "GlowLayer",
      CROWD_NAMES[cost.kind],
      ...timeCells(cost),
      medianAndSpread(addedTimes(cost.script)),
      figure(cost.addedDraws),
      figure(cost.addedBytes / MEBIBYTE),
    ]),
    caption: `${SPREAD} ${provenance(environment, environment.clock)}`,
  }),
  growth: (jobs, environment) => ({
    title: "Ten times as many things",
    head: ["Work", "n", "ms for n", "ms for 10n", "Ratio at most", "Ratio", ...VERDICT_HEAD],
    rows: jobs.map((job) => [
      GROWTH_NAMES[job.name],
      figure(job.count),
      medianAndSpread(job.few),
      medianAndSpread(job.many),
      ...judgementCells(judgeGrowth(job)),
    ]),
    caption: `${jobs[0].few.length} rounds. ${SPREAD} ${provenance(environment, "wall")}`,
  }),
};

function sectionTable<Name extends Section>(
  id: Name,
  sections: Partial<SectionResults>,
  environment: Environment,
): Table[] {
  const result: SectionResults[Name] | undefined = sections[id];
  return result ? [{ id, ...TABULATE[id](result, environment) }] : [];
}

function limitsTable(results: Results): Table {
  return {
    id: "limits",
    title: "Limits",
    head: ["Figure", "At most", "Measured", ...VERDICT_HEAD],
    rows: judge(results).map((judgement) => [judgement.label, ...judgementCells(judgement)]),
    caption: `1080p, WebGL2. ${provenance(results.environment, results.environment.clock)}`,
  };
}

/** One for each section that was run, then the limits. */
export function tables(results: Results): Table[] {
  return [...SECTIONS.flatMap((id) => sectionTable(id, results, results.environment)), limitsTable(results)];
}

import { type Contender, type Section, SECTIONS, sizeName } from "../options.js";
import { rendererName } from "../renderers.js";
import type { Cost, Costs, Environment, GrowthJob, Runs, Scaling, SectionResults, Variant } from "../results.js";
import { addedTimes, median, ratioOfMedians } from "../statistics.js";
import { BLOOM_NAMES, figure, mebibytes, medianAndSpread, optional, provenance } from "./format.js";
import { growthLimitTables, limitTables } from "./limitTables.js";
import { edgeTables, emitterTables, gameTables, lensTables, looksTable, profileTable } from "./sideBySide.js";
import { SPREAD, type Table } from "./table.js";

/** The sections that get a table for each renderer. */
type Separate = Exclude<Section, "looks" | "profile" | "lenses" | "edges" | "emitters" | "game">;

const SETTING_NAMES: Record<Scaling | Variant, string> = {
  default: "Defaults",
  doubleSize: "Defaults, four times the pixels",
  black: 'border "black"',
  starburst: "Six rays, starburstIntensity 0.5",
  full: "resolutionScale 1",
  fullKawase: 'resolutionScale 1, blur "kawase"',
  dark: "Dark frame",
  darkSkipped: "Dark frame, skipWhenDark",
};

const GROWTH_NAMES: Record<GrowthJob, string> = {
  strengths: "Strengths, set and saved",
  links: "Stored links, loaded",
  volumes: "Calls of volume.set, and a frame",
};

const COUNT_HEAD = ["Passes", "Added targets, MiB", "Fetches a pixel"];

const timeHead = (environment: Environment): string[] => [
  "Size",
  `Added ms, ${rendererName(environment)}`,
  "Frame without, ms",
  "Rounds",
];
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
    ? [String(counts.passes), mebibytes(counts.bytes), optional(counts.plan?.fetchesPerPixel)]
    : ["", "", ""];
}

function comparison(title: string, costs: Costs<Contender>, environment: Environment): Omit<Table, "id"> {
  const own = (["ours", "fast"] as const).filter((name) => costs.some((cost) => cost.name === name));
  const against = (name: Contender, peer: Costs<Contender>[number]): string => {
    const ours = costs.find((cost) => cost.name === name && sizeName(cost.size) === sizeName(peer.size));
    const isPeer = peer.name !== "ours" && peer.name !== "fast";
    return ours && isPeer ? figure(ratioOfMedians(addedTimes(ours.timing), addedTimes(peer.timing))) : "";
  };
  const counted = costs.some(({ counts }) => counts);
  return {
    title,
    head: [
      "Bloom",
      ...timeHead(environment),
      ...own.map((name) => (name === "ours" ? "Defaults against it" : '"fast" against it')),
      ...(counted ? COUNT_HEAD : []),
    ],
    rows: costs.map((cost) => [
      BLOOM_NAMES[cost.name],
      ...timeCells(cost),
      ...own.map((name) => against(name, cost)),
      ...(counted ? countCells(cost) : []),
    ]),
    caption: `${SPREAD} ${provenance(environment, environment.clock)}`,
  };
}

function ourSettings(title: string, costs: Costs<Scaling | Variant>, environment: Environment): Omit<Table, "id"> {
  return {
    title,
    head: ["Settings", ...timeHead(environment), ...COUNT_HEAD],
    rows: costs.map((cost) => [SETTING_NAMES[cost.name], ...timeCells(cost), ...countCells(cost)]),
    caption: `${SPREAD} ${provenance(environment, environment.clock)}`,
  };
}

const TABULATE: { [Name in Separate]: (result: SectionResults[Name], environment: Environment) => Omit<Table, "id"> } =
  {
    compare: (costs, environment) => comparison("WebGL2", costs, environment),
    webgpu: (costs, environment) => comparison("WebGPU", costs, { ...environment, clock: "wall" }),
    scaling: (costs, environment) => ourSettings("Resolution", costs, environment),
    variants: (costs, environment) => ourSettings("Settings that change the cost", costs, environment),
    javascript: (costs, environment) => ({
      title: "JavaScript",
      head: ["What is added", ...timeHead(environment)],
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
    growth: (jobs, environment) => ({
      title: "Ten times as many things",
      head: ["Work", "n", "ms for n", "ms for 10n", "Ratio"],
      rows: jobs.map((job) => [
        GROWTH_NAMES[job.name],
        figure(job.count),
        medianAndSpread(job.few),
        medianAndSpread(job.many),
        figure(ratioOfMedians(job.many, job.few)),
      ]),
      caption: `${jobs[0].few.length} rounds. ${SPREAD} ${provenance(environment, "wall")}`,
    }),
  };

function sectionTable<Name extends Separate>(
  id: Name,
  sections: Partial<SectionResults>,
  environment: Environment,
): Table[] {
  const result = sections[id] as SectionResults[Name] | undefined;
  return result ? [{ id, ...TABULATE[id](result, environment) }] : [];
}

/** Those of each section that was run, then the limits. */
export function tables(runs: Runs): Table[] {
  const ofSections = SECTIONS.flatMap((id) => {
    if (id === "looks") return looksTable(runs);
    if (id === "game") return gameTables(runs);
    if (id === "lenses") return lensTables(runs);
    if (id === "edges") return edgeTables(runs);
    if (id === "emitters") return emitterTables(runs);
    if (id === "profile") return profileTable(runs);
    return runs.flatMap((run) => sectionTable(id, run, run.environment));
  });
  return [...ofSections, ...growthLimitTables(runs), ...limitTables(runs)];
}

// The tables that give each renderer columns of its own.
import { CROWDS } from "../crowds.js";
import { type Size, sizeName } from "../options.js";
import { rendererName } from "../renderers.js";
import type { Cost, Environment, ProfiledFrame, Results, Runs } from "../results.js";
import { addedTimes, median, ratioOfMedians } from "../statistics.js";
import { BLOOM_NAMES, figure, mebibytes, medianAndSpread, optional, provenance, range } from "./format.js";
import { edgeLimits, EMITTER_LIMITS, GAME_LIMITS, judgeLimit, LENS_LIMITS, type Limit } from "./limits.js";
import { outcome } from "./limitTables.js";
import { SPREAD, type Table } from "./table.js";

/** One renderer's share of a table. */
interface Part {
  readonly environment: Environment;
  readonly size: Size;
  readonly rounds: number;
  readonly rows: readonly { readonly shared: readonly string[]; readonly own: readonly string[] }[];
}

const FRAME_NAMES: Record<ProfiledFrame, string> = {
  baseline: "Without bloom",
  default: "Defaults",
  fast: 'quality "fast"',
  narrowKernel: "kernelSize 16",
  ghosts: "Ghosts and halo",
  glare256: "Glare at 256",
  glare: "Glare at 512",
  glareWide: "Glare at 512, glareSize 1280",
};

/** Rows are joined only where their shared cells agree, so that no time stands beside another plan's counts. */
function join(frame: Omit<Table, "rows">, ownHead: readonly string[], parts: readonly Part[]): Table[] {
  if (parts.length === 0) return [];
  const shared = new Map(parts.flatMap(({ rows }) => rows.map((row) => [row.shared.join("|"), row.shared])));
  const cellsOf = ({ rows }: Part, key: string): readonly string[] =>
    rows.find((row) => row.shared.join("|") === key)?.own ?? ownHead.map(() => "");
  const heads = parts.flatMap(({ environment }) => ownHead.map((title) => `${title}, ${rendererName(environment)}`));
  const sources = parts.map(
    ({ environment, size, rounds }) =>
      `${sizeName(size)}, ${rounds} rounds: ${provenance(environment, environment.clock)}`,
  );
  return [
    {
      ...frame,
      head: [...frame.head, ...heads],
      rows: [...shared].map(([key, cells]) => [...cells, ...parts.flatMap((part) => cellsOf(part, key))]),
      caption: [frame.caption, ...sources].join(" "),
    },
  ];
}

const LOOK_HEAD = ["Look", "Passes", "Targets, MiB", "Fetches a pixel"];

/** Ours come from the plan: the looks share one context, so its targets tell nothing of any one. */
function lookCounts({ counts }: Cost): string[] {
  const source = counts?.plan ?? counts;
  return [optional(source?.passes), mebibytes(source?.bytes), optional(counts?.plan?.fetchesPerPixel)];
}

export function looksTable(runs: Runs): Table[] {
  const parts = runs.flatMap(({ looks, environment }): Part[] => {
    if (!looks) return [];
    const babylon = looks.peers.find(({ name }) => name === "babylon");
    const costs = [...looks.ours, ...looks.peers.map((cost) => ({ ...cost, name: BLOOM_NAMES[cost.name] }))];
    const rows = costs.map((cost) => {
      const times = addedTimes(cost.timing);
      const ratio = babylon && ratioOfMedians(times, addedTimes(babylon.timing));
      return { shared: [cost.name, ...lookCounts(cost)], own: [medianAndSpread(times), optional(ratio)] };
    });
    return [{ environment, size: costs[0].size, rounds: costs[0].timing.with.length, rows }];
  });
  return join(
    { id: "looks", title: "Looks", head: LOOK_HEAD, caption: SPREAD },
    ["Added ms", "Against Babylon"],
    parts,
  );
}

export function lensTables(runs: Runs): Table[] {
  const measured = runs.filter(({ lenses }) => lenses);
  const partsOf = (rowsOf: (run: Results) => Part["rows"]): Part[] =>
    measured.map((run) => {
      const [{ size, timing }] = run.lenses!.costs;
      return { environment: run.environment, size, rounds: timing.with.length, rows: rowsOf(run) };
    });
  const names: Record<string, string> = { ...BLOOM_NAMES, ...FRAME_NAMES };
  const costs = partsOf(({ lenses }) =>
    lenses!.costs.map((cost) => ({
      shared: [names[cost.name], ...lookCounts(cost)],
      own: [medianAndSpread(addedTimes(cost.timing))],
    })),
  );
  const limits = partsOf((run) =>
    LENS_LIMITS.map((limit) => {
      const { value, interval, verdict } = judgeLimit(limit, run);
      return {
        shared: [limit.label, figure(limit.most)],
        own: [optional(value), interval ? range(interval) : "", verdict],
      };
    }),
  );
  const profiles = measured.map((run) => ({ ...run, profile: run.lenses!.profile }));
  return [
    ...join({ id: "lenses", title: "Ghosts and glare", head: LOOK_HEAD, caption: SPREAD }, ["Added ms"], costs),
    ...join(
      { id: "limits", title: "Their limits", head: ["Figure", "At most"], caption: "Ratios of medians." },
      ["Ratio", "95% interval", "Verdict"],
      limits,
    ),
    ...profileTable(profiles).map((table): Table => ({ ...table, id: "lenses", title: "Their passes" })),
  ];
}

/** A part for each renderer that has run the section. */
function partsOf(runs: Runs, section: "edges" | "emitters" | "game", rowsOf: (run: Results) => Part["rows"]): Part[] {
  return runs.flatMap((run) => {
    const costs = run[section];
    if (!costs) return [];
    const [{ size, timing }] = costs;
    return [{ environment: run.environment, size, rounds: timing.with.length, rows: rowsOf(run) }];
  });
}

function limitTable(
  runs: Runs,
  section: "edges" | "emitters" | "game",
  title: string,
  limitsOf: (run: Results) => readonly Limit[],
): Table[] {
  const parts = partsOf(runs, section, (run) =>
    limitsOf(run).map((limit) => ({
      shared: [limit.label],
      own: [figure(limit.most), outcome(judgeLimit(limit, run))],
    })),
  );
  const caption = "Ratios of medians, with 95% intervals in brackets.";
  return join({ id: "limits", title, head: ["Figure"], caption }, ["At most", "Ratio"], parts);
}

export function emitterTables(runs: Runs): Table[] {
  const names = {
    dropIn: "dropIn",
    twoSpreads: "dropIn with a second spread",
    ourLayer: "MultiGaussianGlowLayer",
    glowLayer: "GlowLayer",
  };
  const costs = partsOf(runs, "emitters", ({ emitters }) =>
    emitters!.map(({ name, kind, timing, script, addedDraws, addedBytes }) => ({
      shared: [CROWDS[kind].name, names[name], figure(addedDraws), mebibytes(addedBytes)],
      own: [medianAndSpread(addedTimes(timing)), figure(median(addedTimes(script)))],
    })),
  );
  const head = ["Scene", "Glow", "Added draws", "Added targets, MiB"];
  return [
    ...join(
      { id: "emitters", title: "Beside GlowLayer", head, caption: SPREAD },
      ["Added ms", "JavaScript, ms"],
      costs,
    ),
    ...limitTable(runs, "emitters", "The limits of dropIn", () => EMITTER_LIMITS),
  ];
}

export function edgeTables(runs: Runs): Table[] {
  const names = { ...BLOOM_NAMES, msaa: "This bloom, with MSAA" };
  const costs = partsOf(runs, "edges", ({ edges }) =>
    edges!.map(({ name, timing }) => ({
      shared: [names[name]],
      own: [medianAndSpread(addedTimes(timing)), figure(median(timing.without))],
    })),
  );
  return [
    ...join(
      { id: "edges", title: "Smooth edges", head: ["Bloom"], caption: SPREAD },
      ["Added ms", "Frame without, ms"],
      costs,
    ),
    ...limitTable(runs, "edges", "Their limit", edgeLimits),
  ];
}

export function profileTable(runs: Runs): Table[] {
  const parts = runs.flatMap(({ profile, environment }): Part[] => {
    if (!profile) return [];
    const rows = profile.frames.flatMap(({ name, passes }) =>
      passes.map(({ label, output, times, fetchesPerPixel }, index) => ({
        shared: [
          FRAME_NAMES[name],
          `${index}. ${label}`,
          `${output.width}x${output.height}`,
          optional(fetchesPerPixel),
        ],
        own: [figure(median(times))],
      })),
    );
    return [{ environment, size: profile.size, rounds: profile.frames[0].passes[0].times.length, rows }];
  });
  const head = ["Frame", "Draw", "Output", "Fetches a screen pixel"];
  return join({ id: "profile", title: "Pass by pass", head, caption: "Medians." }, ["ms"], parts);
}

export function gameTables(runs: Runs): Table[] {
  const names = {
    default: "Defaults",
    autoExposure: "With auto exposure",
    persistence: "With persistence",
    agx: "With AgX in place of ACES",
    game: "The preset game",
  };
  const costs = partsOf(runs, "game", ({ game }) =>
    game!.map((cost) => ({
      shared: [names[cost.name], ...lookCounts(cost)],
      own: [medianAndSpread(addedTimes(cost.timing))],
    })),
  );
  return [
    ...join({ id: "game", title: "Exposure and persistence", head: LOOK_HEAD, caption: SPREAD }, ["Added ms"], costs),
    ...limitTable(runs, "game", "The limits of those", () => GAME_LIMITS),
  ];
}

// The tables that give each renderer columns of its own.
import { type Size, sizeName } from "../options.js";
import { rendererName } from "../renderers.js";
import type { Cost, Environment, ProfiledFrame, Runs } from "../results.js";
import { addedTimes, median, ratioOfMedians } from "../statistics.js";
import { BLOOM_NAMES, figure, mebibytes, medianAndSpread, optional, provenance } from "./format.js";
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
  const head = ["Look", "Passes", "Targets, MiB", "Fetches a pixel"];
  return join({ id: "looks", title: "Looks", head, caption: SPREAD }, ["Added ms", "Against Babylon"], parts);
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

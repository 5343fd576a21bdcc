import { RENDERER_NAMES, rendererName, rendererOf, RENDERERS } from "../renderers.js";
import type { Runs } from "../results.js";
import { figure, provenance, provenances, range } from "./format.js";
import { COMMON_LIMITS, type Judgement, judgeGrowth, judgeLimit, RENDERER_LIMITS } from "./limits.js";
import type { Table } from "./table.js";

export function outcome({ value, interval, worst, verdict }: Judgement): string {
  if (value === undefined) return verdict;
  return `${figure(value)}${interval ? ` (${range(interval)})` : ""}${worst ? `, ${worst}` : ""}: ${verdict}`;
}

export function growthLimitTables(runs: Runs): Table[] {
  return runs.flatMap(({ growth, environment }): Table[] => {
    if (!growth) return [];
    const rows = growth.map(judgeGrowth).map((judged) => [judged.label, String(judged.most), outcome(judged)]);
    const caption = `Ratios of medians, with 95% intervals in brackets. ${provenance(environment, "wall")}`;
    return [{ id: "limits", title: "The limits of growth", head: ["Work", "At most", "Ratio"], rows, caption }];
  });
}

/** The first has columns for every renderer, measured or not, so that all the limits can be read off it. */
export function limitTables(runs: Runs): Table[] {
  const caption = ["1080p, WebGL2, with 95% intervals in brackets.", ...provenances(runs)].join(" ");
  const byRenderer = RENDERER_LIMITS.map((limit) => [
    limit.label,
    ...RENDERERS.flatMap((renderer) => {
      const most = limit.most[renderer];
      const run = runs.find(({ environment }) => rendererOf(environment) === renderer);
      return [String(most), outcome(judgeLimit({ ...limit, most }, run))];
    }),
  ]);
  return [
    {
      id: "limits",
      title: "Time limits by renderer",
      head: ["Added time", ...RENDERERS.flatMap((id) => [`${RENDERER_NAMES[id]}, at most`, RENDERER_NAMES[id]])],
      rows: byRenderer,
      caption,
    },
    {
      id: "limits",
      title: "Other limits",
      head: ["Figure", "At most", ...runs.map(({ environment }) => rendererName(environment))],
      rows: COMMON_LIMITS.map((limit) => [
        limit.label,
        String(limit.most),
        ...runs.map((run) => outcome(judgeLimit(limit, run))),
      ]),
      caption,
    },
  ];
}

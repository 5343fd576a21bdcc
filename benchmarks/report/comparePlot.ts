import { type Contender, sizeName } from "../options.js";
import { rendererName } from "../renderers.js";
import type { Costs, Runs } from "../results.js";
import { addedTimes, median, quartiles } from "../statistics.js";
import { BLOOM_NAMES, figure, provenances } from "./format.js";
import { COLOURS, MARGIN, svgOf, text, TOP } from "./svg.js";

const BAR = { left: 250, longest: 420, height: 16, pitch: 22 };
const HEADING = 28;

function bars(costs: Costs<Contender>, top: number): string[] {
  const longest = Math.max(Number.MIN_VALUE, ...costs.map(({ timing }) => quartiles(addedTimes(timing))[1]));
  const length = (time: number): number => Math.round((BAR.longest * Math.max(0, time)) / longest);
  return costs.flatMap(({ name, timing }, index) => {
    const y = top + index * BAR.pitch;
    const times = addedTimes(timing);
    const [low, high] = quartiles(times).map((time) => BAR.left + length(time));
    const colour = COLOURS[name === "ours" || name === "fast" ? name : "peer"];
    return [
      text(BAR.left - 8, y + 13, BLOOM_NAMES[name], 'text-anchor="end"'),
      `<rect x="${BAR.left}" y="${y}" width="${length(median(times))}" height="${BAR.height}" fill="${colour}"/>`,
      `<path d="M${low} ${y + 4}v8m0 -4H${high}m0 -4v8" fill="none" stroke="${COLOURS.ink}"/>`,
      text(high + 8, y + 13, figure(median(times))),
    ];
  });
}

/** The WebGL2 comparison: one group of bars for each renderer and size, each group to its own scale. */
export function comparePlot(runs: Runs): string {
  const parts: string[] = [];
  let y = TOP;
  for (const { compare = [], environment } of runs) {
    for (const size of new Set(compare.map((cost) => sizeName(cost.size)))) {
      const costs = compare.filter((cost) => sizeName(cost.size) === size);
      parts.push(text(MARGIN, y + 20, `${rendererName(environment)}, ${size}`, 'font-weight="bold"'));
      parts.push(...bars(costs, y + HEADING));
      y += HEADING + costs.length * BAR.pitch;
    }
  }
  const notes = ["Medians and quartiles; each group has its own scale.", ...provenances(runs)];
  return svgOf("Milliseconds that bloom adds to a frame, on WebGL2", parts, y, notes);
}

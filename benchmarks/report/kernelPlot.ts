import { sizeName } from "../options.js";
import { rendererName } from "../renderers.js";
import type { Runs, SectionResults } from "../results.js";
import { addedTimes, median, quartiles } from "../statistics.js";
import { figure, PEER_NAMES, provenances } from "./format.js";
import { COLOURS, MARGIN, svgOf, text, TOP, WIDTH } from "./svg.js";

type Looks = SectionResults["looks"];
type Scale = (value: number) => number;

const PANEL = { top: TOP + 36, bottom: TOP + 276, axisRoom: 36, labelRoom: 84, inset: 10 };
const LABEL_HEIGHT = 14;
const SMALL = 'font-size="12"';

/** Round values from 0 to `most` or just past it, in five steps at most. */
function ticksUpTo(most: number): number[] {
  const power = 10 ** Math.floor(Math.log10(most / 5));
  const step = power * ([1, 2, 5].find((factor) => 5 * factor * power >= most) ?? 10);
  return Array.from({ length: Math.ceil(most / step) + 1 }, (_, index) => index * step);
}

/** Peers of about the same cost would print over each other, so their names move down until they are clear. */
function peerLines(peers: Looks["peers"], left: number, right: number, y: Scale): string[] {
  const levels = peers.map(({ name, timing }) => ({ name, level: y(median(addedTimes(timing))) }));
  let labelAt = -Infinity;
  return levels
    .sort((a, b) => a.level - b.level)
    .flatMap(({ name, level }) => {
      labelAt = Math.max(level, labelAt + LABEL_HEIGHT);
      return [
        `<path d="M${left} ${level}H${right}" stroke="${COLOURS.peer}" stroke-width="2" stroke-dasharray="6 3"/>`,
        `<path d="M${right} ${level}L${right + 8} ${labelAt}" stroke="${COLOURS.peer}"/>`,
        text(right + 10, labelAt + 4, PEER_NAMES[name], SMALL),
      ];
    });
}

function panel(title: string, { ours, peers }: Looks, start: number, width: number): string[] {
  const points = ours.flatMap(({ kernelSize, timing }) =>
    kernelSize ? { kernelSize, times: addedTimes(timing) } : [],
  );
  const [left, right] = [start + PANEL.axisRoom, start + width - PANEL.labelRoom];
  const [least, most] = [points[0].kernelSize, points[points.length - 1].kernelSize];
  const span = right - left - 2 * PANEL.inset;
  const x: Scale = (size) => Math.round(left + PANEL.inset + (span * Math.log(size / least)) / Math.log(most / least));
  const highest = [
    ...points.map(({ times }) => quartiles(times)[1]),
    ...peers.map(({ timing }) => median(addedTimes(timing))),
  ];
  const ticks = ticksUpTo(Math.max(0.001, ...highest));
  const y: Scale = (time) =>
    Math.round(PANEL.bottom - ((PANEL.bottom - PANEL.top) * Math.max(0, time)) / ticks[ticks.length - 1]);
  const line = points.map(({ kernelSize, times }) => `${x(kernelSize)},${y(median(times))}`).join(" ");
  return [
    text(start, TOP + 20, title, 'font-weight="bold"'),
    ...ticks.flatMap((tick) => [
      `<path d="M${left} ${y(tick)}H${right}" stroke="${tick === 0 ? COLOURS.ink : COLOURS.grid}"/>`,
      text(left - 6, y(tick) + 4, figure(tick), `${SMALL} text-anchor="end"`),
    ]),
    ...peerLines(peers, left, right, y),
    `<polyline points="${line}" fill="none" stroke="${COLOURS.ours}" stroke-width="2"/>`,
    ...points.flatMap(({ kernelSize, times }) => [
      `<path d="M${x(kernelSize)} ${quartiles(times).map(y).join("V")}" stroke="${COLOURS.ink}"/>`,
      `<circle cx="${x(kernelSize)}" cy="${y(median(times))}" r="3.5" fill="${COLOURS.ours}"/>`,
    ]),
    // The sizes between the powers of two leave no room for labels.
    ...points
      .filter(({ kernelSize }) => Number.isInteger(Math.log2(kernelSize)))
      .map(({ kernelSize }) =>
        text(x(kernelSize), PANEL.bottom + 16, String(kernelSize), 'font-size="11" text-anchor="middle"'),
      ),
    text((left + right) / 2, PANEL.bottom + 34, "kernelSize (log scale)", `${SMALL} text-anchor="middle"`),
  ];
}

/** Our cost against `kernelSize`, with the peers as level lines: a panel for each renderer, each to its own scale. */
export function kernelPlot(runs: Runs): string {
  const width = (WIDTH - 2 * MARGIN) / runs.length;
  const parts = runs.flatMap(({ looks, environment }, index) => {
    if (!looks) return [];
    return panel(`${rendererName(environment)}, ${sizeName(looks.ours[0].size)}`, looks, MARGIN + index * width, width);
  });
  const notes = ["Dots: this bloom, with quartiles. Dashes: the other blooms, as in the table.", ...provenances(runs)];
  return svgOf("Milliseconds that bloom adds to a frame, by kernelSize", parts, PANEL.bottom + 44, notes);
}

import { sizeName } from "../options.js";
import type { Results } from "../results.js";
import { addedTimes, median, quartiles } from "../statistics.js";
import { BLOOM_NAMES, figure, provenance } from "./format.js";

const WIDTH = 760;
const MARGIN = 16;
const BAR = { left: 250, longest: 420, height: 16, pitch: 22 };
const COLOURS = { ours: "#e8710a", peer: "#9aa5b1", ink: "#1f2933" };

const escape = (text: string): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const text = (x: number, y: number, content: string, attributes = ""): string =>
  `<text x="${x}" y="${y}" ${attributes}>${escape(content)}</text>`;

/** The WebGL2 comparison as an SVG: one group of bars for each size, each group to its own scale. */
export function plot({ compare = [], environment }: Results): string {
  const title = "Milliseconds that bloom adds to a frame, on WebGL2";
  const parts = [text(MARGIN, 28, title, 'font-size="16" font-weight="bold"')];
  let y = 40;
  for (const size of new Set(compare.map((cost) => sizeName(cost.size)))) {
    const bars = compare
      .filter((cost) => sizeName(cost.size) === size)
      .map(({ name, timing }) => ({ name, times: addedTimes(timing) }));
    const longest = Math.max(Number.MIN_VALUE, ...bars.map(({ times }) => quartiles(times)[1]));
    const length = (time: number): number => Math.round((BAR.longest * Math.max(0, time)) / longest);
    parts.push(text(MARGIN, y + 20, size, 'font-weight="bold"'));
    y += 28;
    for (const { name, times } of bars) {
      const [low, high] = quartiles(times).map((time) => BAR.left + length(time));
      parts.push(
        text(BAR.left - 8, y + 13, BLOOM_NAMES[name], 'text-anchor="end"'),
        `<rect x="${BAR.left}" y="${y}" width="${length(median(times))}" height="${BAR.height}" fill="${name === "ours" ? COLOURS.ours : COLOURS.peer}"/>`,
        `<path d="M${low} ${y + 4}v8m0 -4H${high}m0 -4v8" fill="none" stroke="${COLOURS.ink}"/>`,
        text(high + 8, y + 13, figure(median(times))),
      );
      y += BAR.pitch;
    }
  }
  parts.push(
    text(MARGIN, y + 20, "Medians and quartiles; each size has its own scale.", 'font-size="12"'),
    text(MARGIN, y + 38, provenance(environment, environment.clock), 'font-size="12"'),
  );
  const height = y + 38 + MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13" fill="${COLOURS.ink}" role="img" aria-label="${title}">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    "</svg>\n",
  ].join("\n");
}

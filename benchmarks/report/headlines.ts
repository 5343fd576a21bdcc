// The tables of docs/performance.md. They are read from the full tables, which may come from several runs.
import { PEERS, type Section } from "../options.js";
import { type Renderer, RENDERER_NAMES } from "../renderers.js";
import { BLOOM_NAMES } from "./format.js";
import { markdownGrid, readBlock, withBlock } from "./markdown.js";

/** A row of a section's table, by its first cells. */
type Row = readonly [section: Section, ...firstCells: string[]];

const TIMED_ON: readonly Renderer[] = ["gpu", "mesa", "swiftshader"];
const TIME_HEAD = TIMED_ON.map((renderer) => `${RENDERER_NAMES[renderer]}, ms`);
const DEFAULTS: Row = ["compare", BLOOM_NAMES.ours, "1080p"];

const COSTLY: readonly [label: string, timed: Row, counted?: Row][] = [
  // Smooth edges take no target.
  ["With MSAA", ["edges", "This bloom, with MSAA"], DEFAULTS],
  ["A narrow glow, `kernelSize` 16", ["looks", "kernelSize 16"]],
  ["With ghosts and a halo", ["lenses", "Ghosts and halo"]],
  ["With glare at 512", ["lenses", "Glare at 512"]],
  ["The `game` preset", ["game", "The preset game"]],
  ["`dropIn`, 60 meshes with MSAA", ["emitters", "60 meshes", "dropIn"]],
  ["Babylon's `GlowLayer` in that scene", ["emitters", "60 meshes", "GlowLayer"]],
  ["`dropIn`, 3,000 meshes without MSAA", ["emitters", "3,000 meshes, no MSAA", "dropIn"]],
  ["Babylon's `GlowLayer` in that scene", ["emitters", "3,000 meshes, no MSAA", "GlowLayer"]],
];

/** A figure without its quartiles. */
function figureIn(
  reference: string,
  [section, ...firstCells]: Row,
  column: RegExp,
  renderer: Renderer = "gpu",
): string {
  const [head, ...rows] = readBlock(reference, `${section}:${renderer}`)
    .split("\n")
    .map((line) => line.split(/ *\| */).slice(1));
  const row = rows.find((cells) => firstCells.every((cell, index) => cells[index] === cell));
  const cell = row?.[head.findIndex((title) => column.test(title))];
  if (!cell)
    throw new Error(
      `The headline tables need "${firstCells.join(", ")}" from the section ${section} on ${RENDERER_NAMES[renderer]}. ` +
        "Run that section with every peer, and with 1080p among the sizes.",
    );
  return cell.split(" (")[0];
}

export function withHeadlines(page: string, reference: string): string {
  const times = (row: Row): string[] => TIMED_ON.map((renderer) => figureIn(reference, row, /^Added ms/, renderer));
  const memory = (row: Row): string => figureIn(reference, row, /MiB$/);
  const blooms = markdownGrid({
    head: ["Bloom, at its defaults", ...TIME_HEAD, "Memory, MiB"],
    rows: (["ours", ...PEERS] as const).map((name) => {
      const row: Row = ["compare", BLOOM_NAMES[name], "1080p"];
      return [BLOOM_NAMES[name], ...times(row), memory(row)];
    }),
  });
  const costly = markdownGrid({
    head: ["The whole bloom", ...TIME_HEAD, "Memory, MiB"],
    rows: COSTLY.map(([label, timed, counted = timed]) => [label, ...times(timed), memory(counted)]),
  });
  return withBlock(withBlock(page, "blooms", blooms), "costly", costly);
}

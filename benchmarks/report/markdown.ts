import { type Section, SECTIONS } from "../options.js";
import { rendererOf } from "../renderers.js";
import type { Results, Runs } from "../results.js";
import type { Table } from "./table.js";
import { tables } from "./tables.js";

/** Columns are padded, so that it also reads well in a terminal. */
export function markdownGrid({ head, rows }: Pick<Table, "head" | "rows">): string {
  const widths = head.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [line(head), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n");
}

const markdownTable = (table: Table): string => `${markdownGrid(table)}\n\n${table.caption}`;

export function markdownReport(runs: Runs): string {
  return tables(runs)
    .map((table) => `## ${table.title}\n\n${markdownTable(table)}`)
    .join("\n\n");
}

function splitAtBlock(page: string, name: string): [before: string, block: string, after: string] {
  const marker = `<!-- bench:${name} -->`;
  const start = page.indexOf(marker) + marker.length;
  const end = page.indexOf("<!-- /bench -->", start);
  if (!page.includes(marker) || end < 0) throw new Error(`The page has no block from ${marker} to <!-- /bench -->.`);
  return [page.slice(0, start), page.slice(start, end), page.slice(end)];
}

export const readBlock = (page: string, name: string): string => splitAtBlock(page, name)[1].trim();

export function withBlock(page: string, name: string, text: string): string {
  const [before, , after] = splitAtBlock(page, name);
  return `${before}\n\n${text}\n\n${after}`;
}

function blockName(section: Section, { environment }: Results): string {
  const renderer = rendererOf(environment);
  if (!renderer) throw new Error(`The manual has no place for the figures of ${environment.renderer}.`);
  return `${section}:${renderer}`;
}

/** Each section has a block for each renderer, since no one machine has them all. A block that was not run stays. */
export function withTables(page: string, runs: Runs): string {
  for (const run of runs) {
    const measured = tables([run]);
    for (const section of SECTIONS) {
      const own = measured.filter(({ id }) => id === section);
      if (own.length > 0) page = withBlock(page, blockName(section, run), own.map(markdownTable).join("\n\n"));
    }
  }
  return page;
}

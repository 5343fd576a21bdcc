import type { Results } from "../results.js";
import { type Table, tables } from "./tables.js";

const MARKED_BLOCK = /(<!-- bench:(\w+) -->)[\s\S]*?(<!-- \/bench -->)/g;

/** Columns are padded, so that it also reads well in a terminal. */
export function markdownTable({ head, rows, caption }: Table): string {
  const widths = head.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [line(head), line(widths.map((width) => "-".repeat(width))), ...rows.map(line), "", caption].join("\n");
}

export function markdownReport(results: Results): string {
  return tables(results)
    .map((table) => `## ${table.title}\n\n${markdownTable(table)}`)
    .join("\n\n");
}

/** Refills every marked block, so that no table of an earlier run stands beside this run's. */
export function fillDocument(document: string, results: Results): string {
  const unplaced = new Map<string, Table>(tables(results).map((table) => [table.id, table]));
  const filled = document.replace(MARKED_BLOCK, (_block, start: string, id: string, end: string) => {
    const table = unplaced.get(id);
    unplaced.delete(id);
    return `${start}\n\n${table ? markdownTable(table) : "Not measured in this run."}\n\n${end}`;
  });
  if (unplaced.size > 0)
    throw new Error(
      `The document has no block marked ${[...unplaced.keys()].map((id) => `<!-- bench:${id} -->`).join(" or ")}.`,
    );
  return filled;
}

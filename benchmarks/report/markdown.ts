import type { Runs } from "../results.js";
import { judge } from "./limits.js";
import type { Table } from "./table.js";
import { tables } from "./tables.js";

const MARKED_BLOCK = /(<!-- bench:(\w+) -->)[\s\S]*?(<!-- \/bench -->)/g;

/** Columns are padded, so that it also reads well in a terminal. */
function markdownTable({ head, rows, caption }: Table): string {
  const widths = head.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [line(head), line(widths.map((width) => "-".repeat(width))), ...rows.map(line), "", caption].join("\n");
}

export function markdownReport(runs: Runs): string {
  return tables(runs)
    .map((table) => `## ${table.title}\n\n${markdownTable(table)}`)
    .join("\n\n");
}

/** Refills every marked block, so that no table of an earlier run stands beside this run's. */
export function fillDocument(document: string, runs: Runs): string {
  return placeTables(document, tables(runs), "Not measured in this run.");
}

/** Refills only the blocks of the sections that were run. Each table says what it was measured on. */
export function updateDocument(document: string, runs: Runs): string {
  if (runs.some((run) => run.compare || run.looks || judge(run).some(({ value }) => value !== undefined)))
    throw new Error(
      "The limits or the plots depend on these sections. Run them all, or merge with --from, and --write.",
    );
  return placeTables(
    document,
    tables(runs).filter(({ id }) => id !== "limits"),
  );
}

/** @param otherwise What the other blocks get. With none, they stay. */
function placeTables(document: string, placed: readonly Table[], otherwise?: string): string {
  const unplaced = new Set<string>(placed.map(({ id }) => id));
  const filled = document.replace(MARKED_BLOCK, (block, start: string, id: string, end: string) => {
    const own = placed.filter((table) => table.id === id);
    unplaced.delete(id);
    const text = own.map(markdownTable).join("\n\n") || otherwise;
    return text ? `${start}\n\n${text}\n\n${end}` : block;
  });
  if (unplaced.size > 0)
    throw new Error(
      `The document has no block marked ${[...unplaced].map((id) => `<!-- bench:${id} -->`).join(" or ")}.`,
    );
  return filled;
}

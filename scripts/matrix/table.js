const HEADINGS = ["Babylon", "Runs in", "Back end", "Renderer", "Passed", "Seconds", "Result"];

const failuresOf = ({ cases }) => cases.filter(({ faults }) => faults.length > 0);

/** A row with no cases has shown nothing, so it does not pass. */
export function verdictOf(result) {
  if (failuresOf(result).length > 0) return "FAILED";
  return result.error || !result.planned || result.cases.length < result.planned ? "NOT RUN" : "ok";
}

/** A Markdown table, and below it what went wrong in each row. */
export function tableOf(results) {
  const rows = results.map((result) => [
    result.babylon,
    result.name,
    result.backEnd ?? "",
    result.renderer ?? "",
    `${result.cases.length - failuresOf(result).length} of ${result.planned ?? "?"}`,
    result.seconds.toFixed(0),
    verdictOf(result),
  ]);
  const widths = HEADINGS.map((_, column) => Math.max(...[HEADINGS, ...rows].map((row) => row[column].length)));
  const lines = [HEADINGS, widths.map((width) => "-".repeat(width)), ...rows].map(
    (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`,
  );
  const notes = results
    .filter((result) => verdictOf(result) !== "ok")
    .flatMap((result) => [
      "",
      `${[result.babylon, result.name, result.backEnd, result.renderer].filter(Boolean).join(", ")}:`,
      ...failuresOf(result).flatMap(({ name, faults }) => faults.map((fault) => `  ${name}: ${fault}`)),
      ...(result.error ? [`  ${result.error}`] : []),
    ]);
  return [...lines, ...notes].join("\n");
}

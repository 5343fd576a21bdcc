// Runs tests/matrix on each browser and each version of Babylon, and prints one table. See docs/compatibility.md.
import { parseArgs } from "node:util";
import { ensureBabylon } from "./matrix/babylons.js";
import { installBrowsers } from "./matrix/browsers.js";
import { buildPage } from "./matrix/pages.js";
import { FULL_ROWS, SHORT_ROWS } from "./matrix/rows.js";
import { runInBrowser } from "./matrix/runRow.js";
import { tableOf, verdictOf } from "./matrix/table.js";

const { values, positionals } = parseArgs({ options: { short: { type: "boolean" } }, allowPositionals: true });
const rows = (values.short ? SHORT_ROWS : FULL_ROWS).filter(({ key, babylon }) =>
  positionals.every((word) => word === key || word === babylon),
);
const results = [];
const pages = {};
installBrowsers(rows.map(({ browser }) => browser));
for (const row of rows) {
  const result = { babylon: row.babylon, name: row.browser.name, backEnd: row.browser.backEnd, cases: [] };
  await (pages[row.babylon] ??= ensureBabylon(row.babylon).then(() => buildPage(row.babylon)));
  const start = performance.now();
  await runInBrowser(row, result).catch((error) => (result.error = error.message));
  results.push({ ...result, seconds: (performance.now() - start) / 1000 });
  console.log(result.cases.map((c) => `${c.name} ${c.seconds.toFixed(1)}`).join(", "));
}
console.log(tableOf(results));
process.exitCode = results.every((result) => verdictOf(result) === "ok") ? 0 : 1;

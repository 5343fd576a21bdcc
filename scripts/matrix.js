// Runs tests/matrix on each browser and each version of Babylon, and prints one table. See docs/internals/tests.md.
import { installBrowsers } from "./matrix/browsers.js";
import { chooseRows } from "./matrix/rows.js";
import { tableOf, verdictOf } from "./matrix/table.js";

// Through `exit`, which closes the browsers.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));

/**
 * One browser leaves a core idle, so two lanes of rows run side by side. Two virtual screens that start together may
 * take the same number, and a row that installs blocks this process.
 */
function laneOf({ browser }) {
  if (!browser) return "alone";
  return browser.name === "Chromium" ? "chromium" : "virtual screen";
}

async function runRow(row) {
  const result = { babylon: row.babylon, name: row.name, backEnd: row.browser?.backEnd, cases: [] };
  const start = performance.now();
  try {
    await row.run(row, result);
  } catch (error) {
    result.error = error.message;
  }
  return { ...result, seconds: (performance.now() - start) / 1000 };
}

let rows;
try {
  rows = chooseRows(process.argv.slice(2));
} catch (error) {
  console.error(error.message);
  process.exit(2);
}
installBrowsers(rows.flatMap(({ browser }) => browser ?? []));
const results = [];

async function runInTurn(lane) {
  for (const row of rows.filter((each) => laneOf(each) === lane)) {
    const index = rows.indexOf(row);
    console.error(`Row ${index + 1} of ${rows.length}: ${row.key} ${row.babylon}`);
    results[index] = await runRow(row);
  }
}

await Promise.all([runInTurn("chromium"), runInTurn("virtual screen")]);
await runInTurn("alone");
console.log(tableOf(results));
process.exitCode = results.every((result) => verdictOf(result) === "ok") ? 0 : 1;

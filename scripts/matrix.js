// Runs tests/matrix on each browser and each version of Babylon, and prints one table. See docs/compatibility.md.
import { installBrowsers } from "./matrix/browsers.js";
import { chooseRows } from "./matrix/rows.js";
import { tableOf, verdictOf } from "./matrix/table.js";

// Through `exit`, which closes the browsers.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));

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
for (const row of rows) {
  console.error(`Row ${results.length + 1} of ${rows.length}: ${row.key} ${row.babylon}`);
  results.push(await runRow(row));
}
console.log(tableOf(results));
process.exitCode = results.every((result) => verdictOf(result) === "ok") ? 0 : 1;

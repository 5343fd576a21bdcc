// npm run bench. Exits with 1 if something could not be measured; a missed limit is a result, not a failure.
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { BUILD_FOLDER, buildPage, importReport } from "./build.js";
import { runHeadless } from "./headless.js";

const DOCUMENT = new URL("../docs/performance.md", import.meta.url);
const PLOT = new URL("../docs/images/performance.svg", import.meta.url);
const SAMPLES = join(BUILD_FOLDER, "results.json");

const { OPTION_HELP, parseOptions, markdownReport, fillDocument, updateDocument, plot } =
  await importReport(BUILD_FOLDER);
const VALUE_FLAGS = { ...OPTION_HELP, from: "Report on a saved results.json instead of measuring" };
const SWITCHES = {
  write: "Put the tables and the plot into docs/performance.md",
  update: "Put only the tables of these sections there, and keep the rest",
  help: "Show this",
};

function parseFlags() {
  const typed = (flags, type) => Object.keys(flags).map((name) => [name, { type }]);
  return parseArgs({ options: Object.fromEntries([...typed(VALUE_FLAGS, "string"), ...typed(SWITCHES, "boolean")]) })
    .values;
}

async function measure(fields) {
  // A mistyped option should not have to wait for a browser.
  parseOptions(fields);
  await buildPage(BUILD_FOLDER);
  const start = Date.now();
  const seconds = () => Math.round((Date.now() - start) / 1000);
  const results = await runHeadless(BUILD_FOLDER, fields, (step) => {
    if (!/round (?!1 of)/.test(step)) console.error(`${String(seconds()).padStart(4)} s  ${step}`);
  });
  writeFileSync(SAMPLES, JSON.stringify(results));
  console.error(`Measured in ${seconds()} s. The samples are in ${relative(".", SAMPLES)}.\n`);
  return results;
}

async function main() {
  const { help, write, update, from, ...fields } = parseFlags();
  if (help) {
    for (const [name, text] of Object.entries({ ...VALUE_FLAGS, ...SWITCHES }))
      console.log(`--${name.padEnd(10)}${text}`);
    return;
  }
  const results = from ? JSON.parse(readFileSync(from, "utf8")) : await measure(fields);
  console.log(markdownReport(results));
  if (results.failures.length > 0)
    throw new Error(`\nFailed${write || update ? ", so nothing was written" : ""}:\n${results.failures.join("\n")}`);
  if (write) {
    writeFileSync(DOCUMENT, fillDocument(readFileSync(DOCUMENT, "utf8"), results));
    writeFileSync(PLOT, plot(results));
  } else if (update) {
    writeFileSync(DOCUMENT, updateDocument(readFileSync(DOCUMENT, "utf8"), results));
  }
}

await main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});

// npm run bench. Exits with 1 if something could not be measured; a missed limit is a result, not a failure.
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { BUILD_FOLDER, buildPage, importReport } from "./build.js";
import { requireInstalled, runHeadless } from "./headless.js";

const TABLES = new URL("../docs/reference/benchmarks.md", import.meta.url);
const HEADLINES = new URL("../docs/performance.md", import.meta.url);
const IMAGES = new URL("../docs/images/", import.meta.url);
const SAMPLES = join(BUILD_FOLDER, "results.json");

const { OPTION_HELP, planJobs, mergeRun, rendererName, markdownReport, withTables, withHeadlines, manualPlots } =
  await importReport(BUILD_FOLDER);
const VALUE_FLAGS = {
  renderers: "Some of mesa,swiftshader",
  ...OPTION_HELP,
  from: "A saved results.json to report on. With --sections or --renderers, those are measured again and merged in",
};
const SWITCHES = {
  write: "Put the tables of these sections and renderers into the manual, and keep the rest",
  help: "Show this",
};

function parseFlags() {
  const typed = (flags, type) => Object.keys(flags).map((name) => [name, { type }]);
  return parseArgs({ options: Object.fromEntries([...typed(VALUE_FLAGS, "string"), ...typed(SWITCHES, "boolean")]) })
    .values;
}

async function measure(jobs, saved) {
  for (const { renderer } of jobs) requireInstalled(renderer);
  await buildPage(BUILD_FOLDER);
  const start = Date.now();
  const seconds = () => Math.round((Date.now() - start) / 1000);
  let runs = saved;
  for (const job of jobs) {
    const results = await runHeadless(BUILD_FOLDER, job, (step) => {
      if (!/round (?!1 of)/.test(step)) console.error(`${String(seconds()).padStart(4)} s  ${job.renderer}, ${step}`);
    });
    runs = mergeRun(runs, results);
    // After each renderer, so that a crash of the next loses nothing.
    writeFileSync(SAMPLES, JSON.stringify(runs));
  }
  console.error(`Measured in ${seconds()} s. The samples are in ${relative(".", SAMPLES)}.\n`);
  return runs;
}

/** Both pages are made before either is written, so that an error leaves them in agreement. */
function writeManual(runs) {
  const tables = withTables(readFileSync(TABLES, "utf8"), runs);
  const headlines = withHeadlines(readFileSync(HEADLINES, "utf8"), tables);
  writeFileSync(TABLES, tables);
  writeFileSync(HEADLINES, headlines);
  for (const { file, svg } of manualPlots(runs)) writeFileSync(new URL(file, IMAGES), svg);
}

async function main() {
  const { help, write, from, renderers, ...fields } = parseFlags();
  if (help) {
    for (const [name, text] of Object.entries({ ...VALUE_FLAGS, ...SWITCHES }))
      console.log(`--${name.padEnd(11)}${text}`);
    return;
  }
  // The page saves one renderer's results, and the command line a list.
  const saved = from ? [JSON.parse(readFileSync(from, "utf8"))].flat() : [];
  const runs = from && !renderers && !fields.sections ? saved : await measure(planJobs(renderers, fields), saved);
  console.log(markdownReport(runs));
  const failures = runs.flatMap((run) => run.failures.map((text) => `${rendererName(run.environment)}, ${text}`));
  if (failures.length > 0)
    throw new Error(`\nFailed${write ? ", so nothing was written" : ""}:\n${failures.join("\n")}`);
  if (write) writeManual(runs);
}

await main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});

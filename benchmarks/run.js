// npm run bench. Exits with 1 if something could not be measured; a missed limit is a result, not a failure.
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { BUILD_FOLDER, buildPage, importReport } from "./build.js";
import { requireInstalled, runHeadless } from "./headless.js";

const DOCUMENT = new URL("../docs/performance.md", import.meta.url);
const IMAGES = new URL("../docs/images/", import.meta.url);
const SAMPLES = join(BUILD_FOLDER, "results.json");

const { OPTION_HELP, planJobs, mergeRun, rendererName, markdownReport, fillDocument, updateDocument, plots } =
  await importReport(BUILD_FOLDER);
const VALUE_FLAGS = {
  renderers: "Some of mesa,swiftshader",
  ...OPTION_HELP,
  from: "A saved results.json to report on. With --sections or --renderers, those are measured again and merged in",
};
const SWITCHES = {
  write: "Put the tables and the plots into docs/performance.md",
  update: "Put only the tables of these sections there, and keep the rest",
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

async function main() {
  const { help, write, update, from, renderers, ...fields } = parseFlags();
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
    throw new Error(`\nFailed${write || update ? ", so nothing was written" : ""}:\n${failures.join("\n")}`);
  if (write) {
    writeFileSync(DOCUMENT, fillDocument(readFileSync(DOCUMENT, "utf8"), runs));
    for (const { file, svg } of plots(runs, true)) writeFileSync(new URL(file, IMAGES), svg);
  } else if (update) {
    writeFileSync(DOCUMENT, updateDocument(readFileSync(DOCUMENT, "utf8"), runs));
  }
}

await main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});

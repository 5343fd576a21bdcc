import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { loadPhotograph } from "../scripts/photographs.js";

/** Daylight and lamps: large bright areas and small, very bright ones. */
const PHOTOGRAPH = "esplanade";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));
const bundle = (entry, outfile) =>
  build({ entryPoints: [source(entry)], outfile, bundle: true, format: "esm", target: "es2022", logLevel: "error" });

export const BUILD_FOLDER = source("../build/benchmark");

/** Fills `folder` with the page and all that it loads. The bloom comes from dist/, as it would in an app. */
export async function buildPage(folder) {
  mkdirSync(folder, { recursive: true });
  const { width, height, data } = loadPhotograph(PHOTOGRAPH);
  writeFileSync(join(folder, "photograph.json"), JSON.stringify({ width, height, data: [...data] }));
  copyFileSync(source("index.html"), join(folder, "index.html"));
  await bundle("page.ts", join(folder, "page.js"));
}

/** The report is TypeScript, shared with the page, and Node 20 cannot import that. */
export async function importReport(folder) {
  const file = join(folder, "report.js");
  await bundle("report/index.ts", file);
  return import(pathToFileURL(file));
}

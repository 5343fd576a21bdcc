import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** Registers every effect in src/effects or dist/effects, also those with an entry point of their own. */
export async function importEffects(folder, extension = "js") {
  const load = (...path) => import(pathToFileURL(`${join(folder, ...path)}.${extension}`).href);
  await load("builtIn");
  for (const entry of readdirSync(folder, { withFileTypes: true }))
    if (entry.isDirectory()) await load(entry.name, "index");
}

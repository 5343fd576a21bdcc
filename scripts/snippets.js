// The snippets for Babylon's Playground. Whatever serves them fills in the address of its own script build.
import { readdirSync, readFileSync } from "node:fs";

export const SCRIPT_NAME = "multiGaussianBloom.umd.js";

const FOLDER = new URL("../playground/snippets/", import.meta.url);
const BLANK = 'const BLOOM_SCRIPT = "";';

/**
 * The text of each snippet, by its file name. `address` is the folder that serves the script build, and ends in a
 * slash. Without it, BLOOM_SCRIPT stays blank.
 */
export function snippetsFor(address = undefined) {
  if (address !== undefined && !(URL.canParse(address) && address.endsWith("/")))
    throw new Error(`The snippets need the whole address of a folder, with a slash at its end, and not "${address}".`);
  const line = address ? `const BLOOM_SCRIPT = ${JSON.stringify(address + SCRIPT_NAME)};` : BLANK;
  // A function as the replacement, because a string would give `$&` in an address a meaning.
  const read = (name) => readFileSync(new URL(name, FOLDER), "utf8").replace(BLANK, () => line);
  const names = readdirSync(FOLDER).filter((name) => name.endsWith(".js"));
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

// npm run site: the manual, the API reference, the playground and the script build, as static files in build/site.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build as buildWithVitePress } from "vitepress";
import { buildPlayground } from "../scripts/buildPlayground.js";
import { siteAddress } from "../scripts/siteAddress.js";
import { SCRIPT_NAME, snippetsFor } from "../scripts/snippets.js";
import { writeApiPages } from "./apiPages.js";
import { PAGES_FOLDER, REPOSITORY, SITE_FOLDER } from "./folders.js";
import { writeManualPages } from "./manualPages.js";

const SCRIPT_BUILD = [SCRIPT_NAME, `${SCRIPT_NAME}.map`];

function writeSnippets(folder) {
  mkdirSync(folder);
  for (const [name, text] of Object.entries(snippetsFor(siteAddress()))) writeFileSync(join(folder, name), text);
}

rmSync(PAGES_FOLDER, { recursive: true, force: true });
writeManualPages();
await writeApiPages();
// VitePress empties the site's folder, so it goes first.
await buildWithVitePress(import.meta.dirname);
await buildPlayground(join(SITE_FOLDER, "playground"));
writeSnippets(join(SITE_FOLDER, "playground/snippets"));
for (const file of SCRIPT_BUILD) cpSync(join(REPOSITORY, "dist", file), join(SITE_FOLDER, file));

console.log(`The site is in ${SITE_FOLDER}. Any static host can serve that folder, under any path.`);

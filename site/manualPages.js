import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PAGES_FOLDER, REPOSITORY } from "./folders.js";

/** The files at the repository's root that are pages of the site, and their names there. */
const ROOT_PAGES = {
  "README.md": "index.md",
  "CHANGELOG.md": "CHANGELOG.md",
  "CONTRIBUTING.md": "CONTRIBUTING.md",
  LICENSE: "LICENSE.md",
};

const withSiteNames = (markdown) =>
  markdown.replace(/(?<=\]\((?:\.\.\/)*)(README\.md|LICENSE)(?=[#)])/g, (file) => ROOT_PAGES[file]);

export function writeManualPages() {
  cpSync(join(REPOSITORY, "docs"), join(PAGES_FOLDER, "docs"), { recursive: true });
  for (const [file, page] of Object.entries(ROOT_PAGES)) cpSync(join(REPOSITORY, file), join(PAGES_FOLDER, page));

  for (const page of readdirSync(PAGES_FOLDER, { recursive: true }).filter((path) => path.endsWith(".md"))) {
    const path = join(PAGES_FOLDER, page);
    writeFileSync(path, withSiteNames(readFileSync(path, "utf8")));
  }
}

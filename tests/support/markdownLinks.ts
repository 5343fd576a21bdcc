import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { anchorOf } from "../../scripts/anchors.js";

const proseOf = (page: string) => readFileSync(page, "utf8").replace(/^```[^]*?^```/gm, "");
const anchorsOf = (page: string) => [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) => anchorOf(title));

/** Every page of the manual in a checkout, or in an installed copy of the package. */
export const pagesIn = (root: string) => [
  ...["README.md", "CHANGELOG.md", "CONTRIBUTING.md"].map((file) => join(root, file)),
  ...readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".md"))
    .map((file) => join(root, "docs", file)),
];

/** The links and pictures of a page that lead to other files, or to headings. */
export const linksIn = (page: string) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([text, path, anchor]) => ({
    text,
    file: path ? join(dirname(page), path) : page,
    anchor,
  }));

export const deadLinksIn = (page: string) =>
  linksIn(page)
    .filter(({ file, anchor }) => !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor)))
    .map(({ text }) => `${page}: ${text}`);

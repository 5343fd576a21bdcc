import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { presetCosts } from "../../scripts/presetTable.js";
import { withSettingsTable } from "../../scripts/settingsTable.js";
import { deadLinksIn, linksIn, pagesIn } from "../support/markdownLinks.js";

const PAGES = pagesIn(".");
const read = (page: string) => readFileSync(page, "utf8");

test("the table of settings is the schema's: `npm run docs:settings` rewrites it", () => {
  expect(read("docs/reference/settings.md")).toContain("| `kernelSize` | `64` |");
  expect(read("docs/reference/settings.md")).toBe(withSettingsTable(read("docs/reference/settings.md")));
});

test("the presets' costs are their plans': `npm run docs:presets` rewrites them", () => {
  const rows = presetCosts();
  expect(rows.length).toBeGreaterThanOrEqual(16);
  for (const row of rows) expect(read("docs/reference/presets.md")).toContain(`\n${row} `);
});

test.each(PAGES)("every link in %s leads somewhere", (page) => {
  expect(deadLinksIn(page)).toEqual([]);
});

test("links lead from the README to every page and every picture", () => {
  const reached = new Set(["README.md"]);
  for (const page of reached) if (page.endsWith(".md")) for (const { file } of linksIn(page)) reached.add(file);
  const pictures = readdirSync("docs/images").map((file) => join("docs/images", file));
  expect([...PAGES, ...pictures].filter((file) => !reached.has(file))).toEqual([]);
});

test.each(PAGES.filter((page) => page.includes(`guides${sep}`)))("%s has at most 1,500 words", (page) => {
  expect(read(page).split(/\s+/).length).toBeLessThanOrEqual(1500);
});

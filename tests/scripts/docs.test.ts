import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { presetCosts } from "../../scripts/presetTable.js";
import { withSettingsTable } from "../../scripts/settingsTable.js";

const PAGES = [
  "CHANGELOG.md",
  "README.md",
  ...readdirSync("docs", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];
const read = (page: string) => readFileSync(page, "utf8");
const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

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
  const isBroken = ([, path, anchor]: RegExpMatchArray) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  };
  expect(
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(isBroken).map(([link]) => link),
  ).toEqual([]);
});

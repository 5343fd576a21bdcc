// The internals name source files in backticks, since the site and the package cannot link to them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";

const PAGES = ["CONTRIBUTING.md", ...readdirSync("docs/internals").map((file) => `docs/internals/${file}`)];
const TEXT = PAGES.map((page) => readFileSync(page, "utf8")).join("\n");
const FOLDERS = ["src", "shaders", "tests", "scripts", "benchmarks", "playground"];
const found = (pattern: RegExp) => [...new Set([...TEXT.matchAll(pattern)].map(([, name]) => name))];

test("every path that the internals name exists", () => {
  const paths = found(/`((?:src|shaders|tests|scripts|benchmarks)\/[\w./-]+|playground\/[\w/]+\.ts)`/g);
  expect(paths).toContain("src/plan/errorBudget.ts");
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test("every source file that they name without its folder exists", () => {
  const files = FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }));
  const known = new Set(files.map((file) => basename(file)));
  const names = found(/`(\w[\w.]*\.ts)`/g);
  expect(names).toContain("drawFollower.ts");
  expect(names.filter((name) => !known.has(name))).toEqual([]);
});

test("every npm script that they name exists", () => {
  const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));
  const names = found(/npm run ([\w:]+)/g);
  expect(names).toContain("bench:size");
  expect(names.filter((name) => !(name in scripts))).toEqual([]);
});

// What a stranger gets from the registry.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { languageServiceFor } from "../../scripts/api/packageApi.js";
import { readChangelog } from "../../scripts/api/upgradeSteps.js";
import { deadLinksIn, linksIn, pagesIn } from "../support/markdownLinks.js";
import { app, filesIn, installed, manifest, tarball } from "./installedApp.js";

test.each([
  ["publint --strict", "All good!"],
  // The package has no CommonJS build, since @babylonjs/core has none.
  ["attw --profile esm-only", "node16 (from ESM): 🟢"],
])("%s finds no fault", (command, verdict) => {
  const { status, stdout, stderr } = spawnSync(`npx --no -- ${command} "${tarball}"`, {
    shell: true,
    encoding: "utf8",
  });
  expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: expect.stringContaining(verdict) });
});

test("the changelog's newest release is this version", () => {
  expect(/^## (.*)/m.exec(readChangelog())[1]).toBe(manifest.version);
});

test("every link in the installed README and manual works", () => {
  expect(linksIn(join(installed, "README.md")).length).toBeGreaterThan(15);
  expect(pagesIn(installed).flatMap(deadLinksIn)).toEqual([]);
});

test("no module names localhost", () => {
  const modules = filesIn(installed).filter((path) => /\.(js|ts|map)$/.test(path));
  expect(modules).toEqual(expect.arrayContaining(["dist/index.js", "playground/snippets/minimal.js"]));
  expect(modules.filter((path) => /localhost|127\.0\.0\.1/.test(readFileSync(join(installed, path), "utf8")))).toEqual(
    [],
  );
});

describe("the script build's path", () => {
  const path = `${manifest.name}/dist/multiGaussianBloom.umd.js`;

  test("resolves, for a build step that copies the file", () => {
    expect(createRequire(join(app, "copy.js")).resolve(path)).toBe(join(installed, manifest.unpkg));
  });

  test("gives the global its types", () => {
    const file = join(app, "script.ts");
    const code = `import "${path}";
      const bloom = new MultiGaussianBloom.MultiGaussianBloomPostProcess("bloom", null);
      bloom.intensity = "high";`;
    const errors = languageServiceFor(installed, { [file]: code }).getSemanticDiagnostics(file);
    expect(errors.map(({ start, length }) => code.substr(start, length))).toEqual(["bloom.intensity"]);
  });
});

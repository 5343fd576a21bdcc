import { readFileSync } from "node:fs";
import { measureSizes, sizeTable, weighApp, withSizeTable } from "../../benchmarks/sizes.js";

test("each entry point of the manifest gets a row, with what it adds beside the class", async () => {
  const exports = { ".": { types: "a" }, "./veil": { types: "b" }, "./package.json": "./package.json" };
  const weights = { MultiGaussianBloomPostProcess: 300, 'from "bloom";': 20, 'from "bloom/veil";': 50 };
  const weigh = async (app: string) => {
    const bytes = Object.keys(weights).reduce((sum, text) => sum + (app.includes(text) ? weights[text] : 0), 1000);
    return { minified: bytes, gzipped: bytes / 10 };
  };
  const rows = await measureSizes({ name: "bloom", exports, unpkg: "LICENSE" }, weigh);
  expect(rows).toMatchObject([
    { minified: 300, gzipped: 30 },
    { minified: 20, gzipped: 2 },
    { label: expect.stringContaining("/veil"), minified: 50, gzipped: 5 },
    { minified: readFileSync("LICENSE").length },
  ]);
});

test("an app is weighed minified, and gzipped", async () => {
  const text = "glow ".repeat(1000);
  const { minified, gzipped } = await weighApp(`const unused: number = 1;\nconsole.log( "${text}" );`);
  expect(minified).toBe(`console.log("${text}");\n`.length);
  expect(gzipped).toBeLessThan(minified / 10);
});

test("the table replaces the one in the docs, and nothing else there", () => {
  const document = readFileSync("docs/reference/benchmarks.md", "utf8");
  const written = withSizeTable(document, sizeTable([{ label: "Veil", minified: 2048, gzipped: 512 }]));
  const [before, table, after] = written.split(/<!-- \/?sizes -->/);
  expect(table).toContain("|---|\n| Veil | 2.0 KiB | 0.5 KiB |\n\n");
  expect(document.split(/<!-- \/?sizes -->/)).toEqual([before, expect.not.stringContaining("Veil"), after]);
  expect(() => withSizeTable("# Performance", "")).toThrow("<!-- sizes -->");
});

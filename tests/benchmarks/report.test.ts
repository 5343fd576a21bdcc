import { readFileSync } from "node:fs";
import { SECTIONS } from "../../benchmarks/options.js";
import { figure } from "../../benchmarks/report/format.js";
import { judge } from "../../benchmarks/report/limits.js";
import { fillDocument, markdownReport, updateDocument } from "../../benchmarks/report/markdown.js";
import { plot } from "../../benchmarks/report/plot.js";
import { tables } from "../../benchmarks/report/tables.js";
import type { CrowdGlow, CrowdKind, Results } from "../../benchmarks/results.js";

const FULL_HD = { width: 1920, height: 1080 };
const environment = {
  renderer: "ANGLE (SwiftShader)",
  software: true,
  browser: "Chrome 1",
  cores: 2,
  clock: "wall",
} as const;

function cost<Name extends string>(name: Name, added: number | number[], size = FULL_HD) {
  const times = Array.isArray(added) ? added : Array(5).fill(added);
  return { name, size, timing: { with: times.map((time) => time + 64), without: times.map(() => 64) } };
}

const crowd = (name: CrowdGlow, kind: CrowdKind, added: number, script: number) => ({
  ...cost(name, added),
  kind,
  script: cost(name, script).timing,
  addedDraws: 1,
  addedBytes: 1,
});

const resultsOf = (sections: Partial<Results>): Results => ({ environment, failures: [], ...sections });
const againstPlayCanvas = (ours: number | number[], theirs: number | number[], size = FULL_HD) =>
  judge(resultsOf({ compare: [cost("ours", ours, size), cost("playcanvas", theirs, size)] }))[0].verdict;

const results = resultsOf({
  compare: [
    { ...cost("ours", 90), counts: { passes: 12, bytes: 5 * 2 ** 20, fetchesPerPixel: 2.5 } },
    ...(
      [
        ["babylon", 900],
        ["three", 300],
        ["pmndrs", 450],
        ["playcanvas", 100],
      ] as const
    ).map(([name, added]) => ({ ...cost(name, added), counts: { passes: 5, bytes: 0 } })),
  ],
  scaling: [cost("default", 100), cost("wideKernel", 105), cost("doubleSize", 450, { width: 3840, height: 2160 })],
  variants: [cost("default", 80), cost("starburst", 180)],
  javascript: [cost("ours", 0.125), cost("volumes", 0.75), cost("fit", [60, 5, 5, 5, 5])],
  emitters: [
    crowd("dropIn", "plain", 50, 1),
    crowd("glowLayer", "plain", 100, 8),
    crowd("dropIn", "smooth", 300, 2),
    crowd("glowLayer", "smooth", 200, 4),
  ],
});

const growth = resultsOf({
  growth: [
    { name: "strengths", count: 1000, few: Array(5).fill(2), many: Array(5).fill(22) },
    { name: "links", count: 1000, few: Array(5).fill(2), many: Array(5).fill(180) },
  ],
});

describe("limits", () => {
  test("each is judged on its own measurement", () => {
    expect(judge(results).map(({ most, value, verdict }) => [most, value, verdict])).toEqual([
      [0.8, 0.9, "missed"],
      [0.2, 0.1, "met"],
      [0.2, 0.3, "missed"],
      [0.25, 0.2, "met"],
      [1.1, 1.05, "met"],
      [4, 4.5, "missed"],
      [3, 2.5, "met"],
      [4, 5, "missed"],
      [12, 12, "met"],
      [0.2, 0.125, "met"],
      [1.5, 1.25, "met"],
      [0.5, 0.75, "missed"],
      [50, 60, "missed, within the noise"],
      [1, 0.5, "met"],
      [1, 1.5, "missed"],
      [1, 0.125, "met"],
    ]);
  });

  test("growth is judged by the ratio of its times, in its own table", () => {
    expect(tables(growth)[0].rows.map((row) => row.slice(-4))).toEqual([
      ["15", "11", "11 to 11", "met"],
      ["15", "90", "90 to 90", "missed"],
    ]);
  });

  test("none is judged without a measurement at 1080p", () => {
    expect(new Set(judge(resultsOf({})).map(({ verdict }) => verdict))).toEqual(new Set(["not run"]));
    expect(againstPlayCanvas(10, 100, { width: 1280, height: 720 })).toBe("not run");
  });

  test("a verdict says when it cannot be trusted", () => {
    expect(againstPlayCanvas([60, 70, 78, 90, 100], 100)).toBe("met, within the noise");
    expect(againstPlayCanvas([60, 70, 82, 90, 100], 100)).toBe("missed, within the noise");
    expect(againstPlayCanvas([50], [100])).toBe("met, on too few rounds");
    expect(againstPlayCanvas(-5, 100)).toBe("lost in the noise");
    expect(againstPlayCanvas(50, -5)).toBe("lost in the noise");
  });
});

test("figures keep three digits", () => {
  expect([4899, 497.4, 12.345, 0.81249, 0.0004, -1.234, 12].map(figure)).toEqual([
    "4,899",
    "497",
    "12.3",
    "0.812",
    "0.000",
    "-1.23",
    "12",
  ]);
});

test("a row holds the median, the quartiles, the baseline and the ratio", () => {
  const [{ rows }] = tables(resultsOf({ webgpu: [cost("ours", 15), cost("babylon", [10, 20, 30, 40, 500])] }));
  expect(rows[1]).toEqual(["Babylon DefaultRenderingPipeline", "1080p", "30 (20 to 40)", "64", "5", "0.500"]);
});

test("every table and the plot say what they were measured on", () => {
  for (const text of [...tables(results).map(({ caption }) => caption), plot(results)])
    expect(text).toContain("Software renderer, no GPU");
  const onGpu = {
    ...results,
    environment: { ...environment, renderer: "A <GPU>", software: false, clock: "gpu" as const },
  };
  expect(markdownReport(onGpu)).toContain("A <GPU>, 2 cores, Chrome 1, timer queries.");
  expect(markdownReport(onGpu)).not.toContain("Software");
  expect(plot(onGpu)).toContain("A &#60;GPU&#62;");
});

test("the plot's bars are in proportion to the times", () => {
  const widths = [...plot(results).matchAll(/<rect x="\d+" y="\d+" width="(\d+)"/g)].map((match) => Number(match[1]));
  expect(widths.map((width) => Math.round((90 * width) / widths[1]))).toEqual([9, 90, 30, 45, 10]);
});

describe("filling the document", () => {
  const block = (id: string) => `<!-- bench:${id} -->\nstale\n<!-- /bench -->`;
  const document = ["Before", block("limits"), "Between", ...SECTIONS.map(block), "After"].join("\n");

  test("replaces every block and nothing else, and can be repeated", () => {
    const filled = fillDocument(document, results);
    expect(filled).toMatch(/^Before\n.*Time against PlayCanvas.*\nBetween\n.*\nAfter$/s);
    expect(filled).toContain("<!-- bench:profile -->\n\nNot measured in this run.");
    expect(filled).not.toContain("stale");
    expect(fillDocument(filled, results)).toBe(filled);
  });

  test("with one section keeps the others, unless that would leave the limits stale", () => {
    const filled = fillDocument(document, results);
    expect(updateDocument(filled, growth)).toBe(fillDocument(document, { ...results, ...growth }));
    expect(() => updateDocument(filled, resultsOf({ scaling: results.scaling }))).toThrow("--write");
  });

  test("refuses a document with no place for a table", () => {
    expect(() => fillDocument(document.replace(block("scaling"), ""), results)).toThrow("bench:scaling");
  });

  test("docs/performance.md has a block for each table", () => {
    const ids = [...readFileSync("docs/performance.md", "utf8").matchAll(/<!-- bench:(\w+) -->/g)].map(
      (match) => match[1],
    );
    expect(ids.sort()).toEqual([...SECTIONS, "limits"].sort());
  });
});

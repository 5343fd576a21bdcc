import { readFileSync } from "node:fs";
import { parseOptions, SECTIONS } from "../../benchmarks/options.js";
import { planJobs } from "../../benchmarks/renderers.js";
import { figure } from "../../benchmarks/report/format.js";
import { withHeadlines } from "../../benchmarks/report/headlines.js";
import { judge } from "../../benchmarks/report/limits.js";
import { markdownReport, readBlock, withTables } from "../../benchmarks/report/markdown.js";
import { manualPlots, plots } from "../../benchmarks/report/plots.js";
import { tables } from "../../benchmarks/report/tables.js";
import type { CrowdKind } from "../../benchmarks/crowds.js";
import type { CrowdGlow, Results } from "../../benchmarks/results.js";

const TABLES = readFileSync("docs/reference/benchmarks.md", "utf8");
const HEADLINES = readFileSync("docs/performance.md", "utf8");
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
  addedBytes: (kind === "fewHdr" ? 130 : 20) * 2 ** 20,
});

const MESA = { ...environment, renderer: "ANGLE (Mesa, llvmpipe (LLVM 19))" };
const GPU = { ...environment, renderer: "A <GPU>", software: false, clock: "gpu" as const };

const counts = (passes: number, mebibytes: number, fetchesPerPixel: number) => {
  const bytes = mebibytes * 2 ** 20;
  return { passes, bytes, plan: { passes, bytes, fetchesPerPixel } };
};

const resultsOf = (sections: Partial<Results>): Results => ({ environment, failures: [], ...sections });
const againstPlayCanvas = (ours: number | number[], theirs: number | number[], size = FULL_HD) =>
  judge(resultsOf({ compare: [cost("ours", ours, size), cost("playcanvas", theirs, size)] }))[0].verdict;
const tableOf = (title: string, ...runs: Results[]) => tables(runs).find((table) => table.title === title);

const results = resultsOf({
  compare: [
    { ...cost("ours", 90), counts: counts(9, 5, 2.5) },
    { ...cost("fast", 85), counts: { ...counts(8, 1, 2), bytes: -6.5 * 2 ** 20 } },
    ...(
      [
        ["babylon", 900],
        ["three", 300],
        ["pmndrs", 450],
        ["playcanvas", 100],
      ] as const
    ).map(([name, added]) => ({ ...cost(name, added), counts: { passes: 5, bytes: 0 } })),
  ],
  looks: {
    ours: [
      { ...cost("kernelSize 16", 300), kernelSize: 16, counts: counts(7, 21, 6) },
      { ...cost("kernelSize 64", 100), kernelSize: 64, counts: counts(9, 3, 2.5) },
      { ...cost("kernelSize 512", 105), kernelSize: 512, counts: counts(9, 1, 2) },
      { ...cost("humanEye", 500), counts: counts(20, 10, 7) },
    ],
    peers: [cost("babylon", 400), cost("playcanvas", 100)],
  },
  scaling: [cost("default", 100), cost("doubleSize", 450, { width: 3840, height: 2160 })],
  variants: [cost("default", 80), cost("starburst", 180)],
  javascript: [cost("ours", 0.125), cost("volumes", 0.75), cost("fit", [60, 5, 5, 5, 5])],
  emitters: [
    crowd("dropIn", "plain", 50, 1),
    crowd("glowLayer", "plain", 100, 8),
    crowd("dropIn", "few", 180, 2),
    crowd("glowLayer", "few", 200, 4),
    crowd("twoSpreads", "few", 270, 2),
    crowd("twoSpreads", "plain", 90, 2),
    crowd("dropIn", "fewHdr", 180, 2),
    crowd("glowLayer", "fewHdr", 200, 4),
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
      [1.1, 0.9, "met"],
      [0.8, 0.85, "missed"],
      [0.25, 0.1, "met"],
      [0.25, 0.3, "missed"],
      [0.25, 0.2, "met"],
      [1, 1.25, "missed"],
      [1.1, 1.05, "met"],
      [4, 4.5, "missed"],
      [3, 2.5, "met"],
      [4, 5, "missed"],
      [9, 9, "met"],
      [7, 8, "missed"],
      [8, 7, "met"],
      [20, 21, "missed"],
      [0.2, 0.125, "met"],
      [1.5, 1.25, "met"],
      [0.5, 0.75, "missed"],
      [50, 60, "missed, within the noise"],
    ]);
  });

  test.each([
    ["Mesa", MESA, [0.8, 0.8, 0.33, 0.33, 0.33, 1]],
    ["a GPU", GPU, [1, 0.8, 0.3, 0.3, 0.3, 1]],
  ])("%s has time limits of its own", (_, environment, limits) => {
    const judged = judge({ ...results, environment });
    expect(judged.slice(0, 6).map(({ most }) => most)).toEqual(limits);
    expect(judged.slice(6)).toEqual(judge(results).slice(6));
  });

  test("each renderer's figures stand in its own column, and the GPU's limits are shown unmeasured", () => {
    const { head, rows } = tableOf("Time limits by renderer", { ...results, environment: MESA }, results);
    expect(head.filter((_, column) => column % 2 === 0)).toEqual(["Added time", "Mesa", "SwiftShader", "GPU"]);
    expect(rows[3].slice(1)).toEqual([
      "0.33",
      "0.300 (0.300 to 0.300): met",
      "0.25",
      "0.300 (0.300 to 0.300): missed",
      "0.3",
      "not measured",
    ]);
    expect(rows[5][2]).toBe("1.25 (1.25 to 1.25), humanEye: missed");
  });

  test("dropIn is judged against GlowLayer in each scene, by what a spread adds, and by its largest memory", () => {
    expect(tableOf("The limits of dropIn", results).rows.map((row) => row.slice(1))).toEqual([
      ["0.800", "0.900 (0.900 to 0.900): missed"],
      ["1", "0.900 (0.900 to 0.900): met"],
      ["0.800", "not measured"],
      ["1", "not measured"],
      ["1", "0.500 (0.500 to 0.500): met"],
      ["1", "0.125 (0.125 to 0.125): met"],
      ["0.600", "0.500 (0.500 to 0.500): met"],
      ...Array(3).fill(["0.600", "not measured"]),
      ["0.600", "0.800 (0.800 to 0.800): missed"],
      ["120", "130: missed"],
    ]);
  });

  test("smooth edges are judged by what MSAA adds to the bloom's own time, in a table of their own", () => {
    const edges = [cost("ours", 80), cost("msaa", 104), cost("playcanvas", 80)];
    expect(tableOf("Their limit", resultsOf({ edges, environment: MESA }), resultsOf({ edges })).rows).toEqual([
      [
        "Time that smooth edges add, against the bloom's own",
        ...["0.250", "0.300 (0.300 to 0.300): missed", "0.250", "0.300 (0.300 to 0.300): missed"],
      ],
      ["Defaults against PlayCanvas", "0.800", "1 (1 to 1): missed", "1.10", "1 (1 to 1): met"],
    ]);
  });

  test("auto exposure and persistence are judged by the passes and the time that they add", () => {
    const row = (name, added: number, passes: number) => ({ ...cost(name, added), counts: counts(passes, 3, 3) });
    const game = [row("default", 80, 9), row("autoExposure", 96, 14), row("persistence", 128, 11)];
    expect(tableOf("The limits of those", resultsOf({ game })).rows.map((cells) => cells.at(-1))).toEqual([
      "5: missed",
      "0.200 (0.200 to 0.200): met",
      "2: met",
      "0.600 (0.600 to 0.600): missed",
    ]);
  });

  test("another software renderer is judged in none of those columns", () => {
    const other = { ...results, environment: { ...environment, renderer: "Microsoft Basic Render Driver" } };
    expect(tableOf("Time limits by renderer", other).rows.flat().join()).not.toMatch(/met|missed/);
    expect(tableOf("Other limits", other).head.at(-1)).toBe("Microsoft Basic Render Driver");
  });

  test("growth is judged by the ratio of its times, in its own table", () => {
    expect(tables([growth])[0].rows.map((row) => row.at(-1))).toEqual(["11", "90"]);
    expect(tableOf("The limits of growth", growth).rows).toEqual([
      ["strengths", "15", "11 (11 to 11): met"],
      ["links", "15", "90 (90 to 90): missed"],
    ]);
  });

  test("none is judged without a measurement at 1080p", () => {
    expect(new Set(judge(resultsOf({})).map(({ verdict }) => verdict))).toEqual(new Set(["not measured"]));
    expect(againstPlayCanvas(10, 100, { width: 1280, height: 720 })).toBe("not measured");
  });

  test("a verdict says when it cannot be trusted", () => {
    expect(againstPlayCanvas([90, 100, 108, 120, 130], 100)).toBe("met, within the noise");
    expect(againstPlayCanvas([90, 100, 112, 120, 130], 100)).toBe("missed, within the noise");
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
  const [{ rows }] = tables([resultsOf({ webgpu: [cost("ours", 15), cost("babylon", [10, 20, 30, 40, 500])] })]);
  expect(rows[1]).toEqual(["Babylon DefaultRenderingPipeline", "1080p", "30 (20 to 40)", "64", "5", "0.500"]);
});

test("a bloom that shrinks the scene's target shows negative bytes", () => {
  const { head, rows } = tableOf("WebGL2", results);
  expect(rows[1][head.indexOf("Added targets, MiB")]).toBe("-6.50");
});

test("a look's times share a row only where the renderers ran the same plan", () => {
  const onMesa = (passes: number): Results => ({
    ...resultsOf({
      looks: { ours: [{ ...cost("humanEye", 50), counts: counts(passes, 10, 7) }], peers: [cost("babylon", 100)] },
    }),
    environment: MESA,
  });
  const [mesa, swiftShader] = [
    ["50 (50 to 50)", "0.500"],
    ["500 (500 to 500)", "1.25"],
  ];
  expect(tableOf("Looks", onMesa(20), results).rows[0]).toEqual(["humanEye", "20", "10", "7", ...mesa, ...swiftShader]);
  expect(tableOf("Looks", onMesa(19), results).rows[0]).toEqual(["humanEye", "19", "10", "7", ...mesa, "", ""]);
});

test("every table and plot says what it was measured on", () => {
  const texts = (run: Results) => [
    ...tables([run]).map(({ caption }) => caption),
    ...plots([run]).map(({ svg }) => svg),
  ];
  for (const text of texts(results)) expect(text).toContain("Software renderer, no GPU (SwiftShader)");
  for (const text of texts({ ...results, environment: MESA })) expect(text).toContain("no GPU (Mesa llvmpipe)");
  const onGpu = [{ ...results, environment: GPU }];
  expect(markdownReport(onGpu)).toContain("A <GPU>, 2 cores, Chrome 1, timer queries.");
  expect(markdownReport(onGpu)).not.toContain("Software");
  for (const { svg } of plots(onGpu)) expect(svg).toContain("A &#60;GPU&#62;");
});

describe("plots", () => {
  const numbers = (svg: string, pattern: RegExp) => [...svg.matchAll(pattern)].map((match) => Number(match[1]));

  test("the bars are in proportion to the times", () => {
    const widths = numbers(plots([results])[0].svg, /<rect x="\d+" y="\d+" width="(\d+)"/g);
    expect(widths.map((width) => Math.round((180 * width) / widths[2]))).toEqual([18, 17, 180, 60, 90, 20]);
  });

  test("kernel sizes lie on a log axis, and a peer's line is level with an equal time", () => {
    const { svg } = plots([results])[1];
    const [x16, x64, x512] = numbers(svg, /<circle cx="(\d+)"/g);
    expect((x64 - x16) / (x512 - x16)).toBeCloseTo(2 / 5, 2);
    const [, playCanvas] = numbers(svg, /<path d="M\d+ (\d+)H\d+"[^>]*dasharray/g);
    expect(numbers(svg, /<circle cx="\d+" cy="(\d+)"/g)[1]).toBe(playCanvas);
  });

  test("each renderer gets a panel", () => {
    expect(plots([{ ...results, environment: MESA }, results])[1].svg).toMatch(/>Mesa, 1080p<.*>SwiftShader, 1080p</s);
  });

  test("the manual shows each, of the GPU alone", () => {
    expect(manualPlots([results, { ...growth, environment: GPU }])).toEqual([]);
    const drawn = manualPlots([results, { ...results, environment: GPU }]);
    expect(drawn).toHaveLength(2);
    for (const { file, svg } of drawn) {
      expect(svg).not.toContain("SwiftShader");
      expect(TABLES).toContain(`(../images/${file})`);
    }
  });
});

describe("writing the manual", () => {
  const block = (name: string) => `<!-- bench:${name} -->\nstale\n<!-- /bench -->`;
  const blocks = (renderer: string) => SECTIONS.map((section) => block(`${section}:${renderer}`)).join("\n");
  const document = ["Before", blocks("swiftshader"), "Between", blocks("gpu"), "After"].join("\n");
  const onGpu = (sections: Partial<Results>) => [resultsOf({ ...sections, environment: GPU })];

  test("replaces the blocks of the sections and renderers that were run, and nothing else", () => {
    const filled = withTables(document, onGpu({ scaling: results.scaling }));
    const [before, after] = document.split(block("scaling:gpu"));
    expect([filled.startsWith(before), filled.endsWith(after)]).toEqual([true, true]);
    expect(filled.slice(before.length, -after.length)).toContain("450 (450 to 450)");
    expect(withTables(filled, onGpu({ scaling: results.scaling }))).toBe(filled);
  });

  test("leaves out every limit, which the benchmark's own report has", () => {
    const pair = [cost("default", 80), cost("ghosts", 90)];
    const profile = {
      size: FULL_HD,
      frames: [{ name: "baseline" as const, passes: [{ label: "scene", output: FULL_HD, times: [1] }] }],
    };
    const run = {
      ...results,
      ...growth,
      lenses: { costs: pair, profile },
      edges: [cost("ours", 80)],
      game: [cost("default", 80)],
    };
    const limits = /\b(met|missed|at most|not measured)\b/i;
    expect(markdownReport([run])).toMatch(limits);
    for (const page of [withTables(document, [run]), TABLES, HEADLINES]) expect(page).not.toMatch(limits);
  });

  test("refuses a table that has no place", () => {
    expect(() => withTables(document.replace(block("scaling:swiftshader"), ""), [results])).toThrow(
      "bench:scaling:swiftshader",
    );
    const other = { ...results, environment: { ...environment, renderer: "Microsoft Basic Render Driver" } };
    expect(() => withTables(document, [other])).toThrow("Microsoft Basic Render Driver");
  });

  test("the reference has a block for each table that the command and a GPU give", () => {
    const jobs = [...planJobs(undefined, {}), { renderer: "gpu", fields: {} }];
    const expected = jobs.flatMap(({ renderer, fields }) =>
      parseOptions(fields).sections.map((section) => `${section}:${renderer}`),
    );
    expect([...TABLES.matchAll(/<!-- bench:(\S+) -->/g)].map((match) => match[1]).sort()).toEqual(expected.sort());
  });

  test("the headline tables are the reference's: `npm run bench -- --write` rewrites both", () => {
    expect(withHeadlines(HEADLINES, TABLES)).toBe(HEADLINES);
  });

  test("the headline page names the GPU that every GPU table comes from", () => {
    const [, name] = /one GPU, an? (\w+ \w+)/.exec(HEADLINES);
    for (const section of SECTIONS) expect(readBlock(TABLES, `${section}:gpu`)).toContain(name);
  });

  test("a new run changes its own renderer's headline figures", () => {
    const edges = [cost("ours", 80), cost("msaa", [10, 20, 30, 40, 50])];
    const cells = (page: string) => /^\| With MSAA.*/m.exec(page)[0].split(/ *\| */);
    const written = withHeadlines(HEADLINES, withTables(TABLES, onGpu({ edges })));
    expect(cells(written)).toEqual(cells(HEADLINES).map((cell, column) => (column === 2 ? "30" : cell)));
  });

  test("a run that lacks a headline figure is refused", () => {
    const tooFew = withTables(TABLES, onGpu({ compare: results.compare.slice(0, 3) }));
    expect(() => withHeadlines(HEADLINES, tooFew)).toThrow("three.js UnrealBloomPass, 1080p");
  });
});

import { mergeRun } from "../../benchmarks/merge.js";
import type { Results } from "../../benchmarks/results.js";

const run = (renderer: string, sections: object, failures: string[] = [], browser = "Chrome 1"): Results => ({
  environment: { renderer, software: true, browser, cores: 2, clock: "wall" },
  failures,
  ...sections,
});

const mesa = run("llvmpipe", { compare: "old" });
const swiftShader = run("SwiftShader", { compare: "old", growth: "old" }, ["looks: lost", "webgpu: none"]);

test("a section that is run again replaces its figures and failures, on that renderer alone", () => {
  expect(mergeRun([mesa, swiftShader], run("SwiftShader", { compare: "new", looks: "new" }))).toEqual([
    mesa,
    run("SwiftShader", { compare: "new", looks: "new", growth: "old" }, ["webgpu: none"]),
  ]);
});

test("a section that fails leaves no older figures in its place", () => {
  const failed = run("llvmpipe", {}, ["compare: lost"]);
  expect(mergeRun([mesa], failed)).toEqual([failed]);
});

test("renderers keep their order, whichever ran first", () => {
  expect(mergeRun([swiftShader], mesa)).toEqual([mesa, swiftShader]);
});

test("figures of two browsers do not go under one caption", () => {
  expect(() => mergeRun([mesa], run("llvmpipe", { looks: "new" }, [], "Chrome 2"))).toThrow("another browser");
  const whole = run("llvmpipe", { compare: "new" }, [], "Chrome 2");
  expect(mergeRun([mesa], whole)).toEqual([whole]);
});

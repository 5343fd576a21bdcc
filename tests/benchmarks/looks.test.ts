import { looksAmong } from "../../benchmarks/looks.js";

test("a preset is a look, as it is, unless it has a fixed resolution or rays", () => {
  const presets = {
    plain: { kernelSize: 12, preserveColors: true },
    auto: { resolutionScale: "auto", starburstIntensity: 0 },
    fixed: { resolutionScale: 0.5 },
    rays: { starburstIntensity: 0.2 },
  } as const;
  expect(looksAmong(presets).slice(looksAmong({}).length)).toEqual([
    { name: "plain", options: presets.plain },
    { name: "auto", options: presets.auto },
  ]);
});

test("only looks that differ in kernelSize alone are points of the plot", () => {
  expect(looksAmong({}).flatMap(({ kernelSize }) => kernelSize ?? [])).toEqual([16, 21, 32, 48, 64, 128, 512]);
});

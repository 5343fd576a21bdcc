// The costs that a plan counts, which guard its speed without any timing.
import fc from "fast-check";
import { BloomPresets } from "../../dist/settings/presets.js";
import type { BloomOptions } from "../../dist/settings/types.js";
import { between, stateOf } from "../support/arbitraries.js";
import { planOf } from "../support/plans.js";

const MIB = 2 ** 20;
const octaves = (least: number, most: number) => between(Math.log2(least), Math.log2(most)).map((power) => 2 ** power);
const anyView = fc.oneof(
  fc.constant([1920, 1080]),
  fc.tuple(fc.integer({ min: 640, max: 3840 }), fc.integer({ min: 480, max: 2160 })),
) as fc.Arbitrary<[number, number]>;
const anyQuality = fc.constantFrom("fast", "balanced", "exact");
/** One to five Gaussians, each two to four times as wide as the one before. */
const spacedGaussians = fc
  .array(fc.tuple(between(0.05, 1), between(0, 0.35)), { minLength: 1, maxLength: 5 })
  .map((list) => list.map(([weight, offset], i) => ({ weight, sizeScale: 0.2 * 3 ** (i + offset) })));

function expectCheap({ cost }: ReturnType<typeof planOf>) {
  expect(cost.fetchesPerPixel).toBeLessThanOrEqual(8);
  expect(cost.bytes).toBeLessThanOrEqual(20 * MIB);
}

test.each([
  [1280, 720],
  [1920, 1080],
  [3840, 2160],
])('the defaults take at most 9 passes and "fast" 7, at %i by %i', (width, height) => {
  expect(planOf({}, width, height).cost.passes).toBeLessThanOrEqual(9);
  expect(planOf({ quality: "fast" }, width, height).cost.passes).toBeLessThanOrEqual(7);
});

describe("at most 8 fetches a pixel and 20 MiB", () => {
  test.each(["fast", "balanced"] as const)('at every kernelSize from 16, with "%s"', (quality) => {
    for (let kernelSize = 16; kernelSize <= 4096; kernelSize *= 1.005) expectCheap(planOf({ kernelSize, quality }));
  });

  test("with any stretch and border, from kernelSize 19", () => {
    const look = fc.record({
      kernelSize: octaves(19, 64),
      stretch: octaves(1 / 8, 8),
      border: fc.constantFrom("mirror", "black"),
      quality: fc.constantFrom("fast", "balanced"),
    });
    fc.assert(
      fc.property(look, (options) => expectCheap(planOf(options))),
      { numRuns: 1000 },
    );
  });

  test.each([1 / 8, 1 / 3, 1 / 2, 1.25, 2, 3, 8])("at kernelSize 16, with a stretch of %d", (stretch) =>
    expectCheap(planOf({ kernelSize: 16, stretch })),
  );

  test("with any weights that give the small Gaussian at most half, and any threshold and tint", () => {
    const look = fc.record({
      kernelSize: octaves(16, 1024),
      weightSmall: between(0, 0.5),
      weightMedium: between(0.25, 1),
      weightLarge: between(0.25, 1),
      threshold: between(0, 5),
      tint: fc.tuple(between(0, 1), between(0, 1), between(0, 1)),
    });
    fc.assert(
      fc.property(look, (options) => expectCheap(planOf(options))),
      { numRuns: 400 },
    );
  });

  test("with any weights, stretch and border, while no sigma is under 5 pixels", () => {
    const look = fc.record({
      gaussians: spacedGaussians,
      stretch: octaves(1 / 8, 8),
      border: fc.constantFrom("mirror", "black"),
      quality: fc.constantFrom("fast", "balanced"),
    });
    fc.assert(
      fc.property(look, octaves(5, 100), (options, sigma) => {
        const narrowing = Math.sqrt(Math.max(options.stretch, 1 / options.stretch));
        expectCheap(planOf({ ...options, kernelSize: (2 * sigma * narrowing) / options.gaussians[0].sizeScale }));
      }),
      { numRuns: 400 },
    );
  });

  const presets = Object.entries(BloomPresets).filter(([, preset]) => {
    const { resolutionScale, starburstIntensity } = stateOf(preset);
    return resolutionScale === "auto" && starburstIntensity === 0;
  });
  test.each(presets)("with the %s preset", (_, preset) => expectCheap(planOf(preset)));

  test("on a phone, either way up", () => {
    expectCheap(planOf({}, 390, 844));
    expectCheap(planOf({}, 844, 390));
  });
});

test("a 5% change of size changes the memory by at most 1.35 times", () => {
  const look = fc.record(
    { gaussians: spacedGaussians, stretch: octaves(1 / 8, 8), quality: anyQuality, border: fc.constant("black") },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(look, anyView, between(2, 2.1), (options, view, start) => {
      const bytes = Array.from(
        { length: 115 },
        (_, step) => planOf({ ...options, kernelSize: start * 1.05 ** step }, ...view).cost.bytes,
      );
      const steps = bytes.slice(1).map((next, i) => Math.max(next / bytes[i], bytes[i] / next));
      expect(Math.max(...steps)).toBeLessThanOrEqual(1.35);
    }),
    { numRuns: 120 },
  );
});

test("a narrow Gaussian of negligible weight does not raise the cost", () => {
  fc.assert(
    fc.property(spacedGaussians, octaves(32, 512), between(0, 0.1), anyView, (gaussians, kernelSize, size, view) => {
      const total = gaussians.reduce((sum, { weight }) => sum + weight, 0);
      const costWith = (list: BloomOptions["gaussians"]) => planOf({ kernelSize, gaussians: list }, ...view).cost;
      expect(costWith([{ weight: total / 500, sizeScale: size }, ...gaussians])).toEqual(costWith(gaussians));
    }),
    { numRuns: 200 },
  );
});

test("each tier takes less memory than the next more exact one", () => {
  fc.assert(
    fc.property(octaves(16, 128), (kernelSize) => {
      const [fast, balanced, exact] = (["fast", "balanced", "exact"] as const).map(
        (quality) => planOf({ kernelSize, quality }).cost.bytes,
      );
      expect(fast).toBeLessThanOrEqual(balanced);
      expect(balanced).toBeLessThanOrEqual(exact);
    }),
  );
});

test('only "fast" uses R11G11B10, for the one target that the combine reads, where the device has it', () => {
  const compact = (plan: ReturnType<typeof planOf>) => plan.targets.filter(({ format }) => format === "compact");
  const fast = planOf({ quality: "fast" });
  expect(compact(fast)).toEqual([fast.glow.target]);
  expect(compact(planOf())).toEqual([]);
  expect(compact(planOf({ quality: "fast" }, 1920, 1080, { halfFloat: true, packed: true }))).toEqual([]);
});

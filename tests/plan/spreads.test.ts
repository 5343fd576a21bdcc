import fc from "fast-check";
import { anyOptions, between } from "../support/arbitraries.js";
import { MODERN, planOf } from "../support/plans.js";

const planWith = (spreads: number[], options = {}) => planOf(options, 1920, 1080, MODERN, spreads);

test("each spread has one bright pass, and each pass reads only what earlier passes have drawn", () => {
  const anySpreads = fc.uniqueArray(between(0.1, 10), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(anyOptions, anySpreads, (options, spreads) => {
      const { passes, glow } = planWith(spreads, options);
      const brights = passes.filter(({ shader }) => shader.thresholdsScene).map(({ spread }) => spread);
      expect(brights).toEqual(planOf(options).glow ? [0, ...spreads.map((_, i) => i + 1)] : []);
      const drawn = new Set();
      for (const { inputs, output } of passes) {
        const targets = Object.values(inputs).filter((input) => !("resource" in input));
        expect(targets.filter((target) => target === output || !drawn.has(target))).toEqual([]);
        drawn.add(output);
      }
      expect(drawn.has(glow?.target)).toBe(brights.length > 0);
    }),
    { numRuns: 60 },
  );
});

test("a second spread costs no more than a second bloom of its size, and a pass that adds the two", () => {
  const [usual, wide, both] = [planOf(), planOf({ kernelSize: 192 }), planWith([3])].map(({ cost }) => cost);
  expect(both.passes).toBeLessThanOrEqual(usual.passes + wide.passes);
  expect(both.fetchesPerPixel).toBeLessThan(usual.fetchesPerPixel + wide.fetchesPerPixel);
});

import fc from "fast-check";
import { fitGaussians, type FittedSettings } from "../../src/settings/fitGaussians.js";
import { humanEyeGlare } from "../../src/settings/humanEye.js";
import { validateOptions } from "../../src/settings/validate.js";
import { between } from "../support/arbitraries.js";

function glowAt({ kernelSize, gaussians }: FittedSettings, radius: number): number {
  return gaussians
    .map(({ weight, sizeScale }) => [weight, (kernelSize * sizeScale) / 3])
    .reduce(
      (sum, [weight, sigma]) => sum + (weight / (2 * Math.PI * sigma ** 2)) * Math.exp(-0.5 * (radius / sigma) ** 2),
      0,
    );
}

/** The largest relative error, at the best scale. */
function errorOf(fitted: FittedSettings, profile: (radius: number) => number): number {
  const ratios = Array.from(
    { length: 101 },
    (_, i) => fitted.minRadius * (fitted.maxRadius / fitted.minRadius) ** (i / 100),
  ).map((radius) => glowAt(fitted, radius) / profile(radius));
  return (Math.max(...ratios) - Math.min(...ratios)) / (Math.max(...ratios) + Math.min(...ratios));
}

test("six Gaussians hold a power law over a 25-fold range, and the stated error is true", () => {
  fc.assert(
    fc.property(between(2, 3), between(50, 1000), between(-6, 6), (exponent, maxRadius, scale) => {
      const profile = (radius: number) => 10 ** scale / radius ** exponent;
      const fitted = fitGaussians(profile, { count: 6, maxRadius });
      expect(fitted.maxRadius / fitted.minRadius).toBeGreaterThanOrEqual(25);
      expect(fitted.error).toBeLessThan(0.1);
      expect(errorOf(fitted, profile)).toBeLessThan(fitted.error + 0.002);
      expect(errorOf(fitted, profile)).toBeGreaterThan(fitted.error / 2);
    }),
    { numRuns: 25 },
  );
});

test("any falling profile gives allowed settings", () => {
  const shapes = fc.constantFrom<(x: number) => number>(
    (x) => Math.exp(-x),
    (x) => Math.exp(-x * x),
    (x) => 1 / (1 + x * x),
    (x) => Math.max(1 - x / 9, 0),
    (x) => (x < 9 ? 1 : 1e-3),
  );
  fc.assert(
    fc.property(shapes, between(8, 30), fc.integer({ min: 1, max: 8 }), (shape, width, count) => {
      const fitted = fitGaussians((radius) => shape(radius / width), { count });
      expect(() => validateOptions(fitted)).not.toThrow();
      expect(fitted.gaussians).toHaveLength(count);
      expect(fitted.gaussians.reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo(1, 3);
    }),
    { numRuns: 60 },
  );
});

test("a table of measurements, in any order, is followed between its rows", () => {
  const table = [160, 5, 20, 10, 80, 40].map((radius) => [radius, radius ** -2.5] as const);
  const fitted = fitGaussians(table);
  expect([fitted.minRadius, fitted.maxRadius]).toEqual([5, 160]);
  expect(errorOf(fitted, (radius) => radius ** -2.5)).toBeLessThan(0.05);
});

test.each<[string, () => unknown]>([
  ["must fall", () => fitGaussians((radius) => radius)],
  ["the profile at radius", () => fitGaussians(() => NaN)],
  ["two or more rows", () => fitGaussians([[1, 1]])],
  [
    "no negative number",
    () =>
      fitGaussians([
        [1, 1],
        [2, -1],
      ]),
  ],
  ["count must be", () => fitGaussians((radius) => 1 / radius, { count: 9 })],
  ['unknown fit option "radius"', () => fitGaussians((radius) => 1 / radius, { radius: 9 } as never)],
  ["horizontalFov (in radians)", () => humanEyeGlare({ horizontalFov: 60 })],
  ["pigment must be", () => humanEyeGlare({ horizontalFov: 1, pigment: 2 })],
])("wrong input says: %s", (message, attempt) => expect(attempt).toThrow(message));

test("any eye is fitted within a tenth, and an older one scatters more", () => {
  fc.assert(
    fc.property(between(0.2, 2.2), between(10, 80), between(0, 1.2), (horizontalFov, age, pigment) => {
      const eye = humanEyeGlare({ horizontalFov, age, pigment });
      expect(eye.error).toBeLessThan(0.1);
      expect(humanEyeGlare({ horizontalFov, age: age + 20, pigment }).intensity).toBeGreaterThan(eye.intensity);
    }),
    { numRuns: 15 },
  );
});

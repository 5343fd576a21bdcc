import fc from "fast-check";
import { defaultState } from "../../dist/settings/state.js";
import { haloLevels } from "../../dist/tools/tuning/light/halo.js";
import { gaussianBlur } from "../support/gaussianBlur.js";
import { Picture } from "../support/picture.js";

const VIEW = { columns: 160, rows: 90, curve: "linear", preservesColors: false } as const;
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const even = (light: number) => new Picture(VIEW.columns, VIEW.rows).paint(() => [light, light, light]);
const levelOf = (light: number) => 255 * Math.min(light, 1) ** (1 / 2.2);

test("the forecast of a lamp's halo is within a fifth of a true Gaussian's, or two levels", () => {
  const sides = fc.integer({ min: 4, max: 30 });
  fc.assert(
    fc.property(between(0.2, 10), between(0, 0.5), between(16, 200), sides, (light, wall, kernelSize, side) => {
      const bright = even(0).light(60, 30, side, light);
      const state = { ...defaultState(), kernelSize, gaussians: [{ weight: 1, sizeScale: 1, tint: [1, 1, 1] }] };
      const sigma = kernelSize / 24;
      const beside = gaussianBlur(bright, sigma, sigma).green(59, 30 + (side >> 1));
      const wanted = levelOf(wall + state.intensity * beside) - levelOf(wall);
      const levels = haloLevels(bright.data, even(wall).data, VIEW, state as never);
      expect(Math.abs(levels - wanted)).toBeLessThanOrEqual(Math.max(wanted / 5, 2));
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("an even light has no halo, and no halo shows on white", () => {
  fc.assert(
    fc.property(between(0.1, 100), between(1, 1000), (light, kernelSize) => {
      const state = { ...defaultState(), kernelSize };
      expect(haloLevels(even(light).data, even(0.2).data, VIEW, state)).toBe(0);
      expect(haloLevels(even(0).light(60, 30, 9, light).data, even(1.1).data, VIEW, state)).toBe(0);
    }),
    { seed: 1, numRuns: 5 },
  );
});

import fc from "fast-check";
import { backgroundFor } from "../../src/math/background.js";
import { kawaseOffsets } from "../../src/math/kawase.js";
import { passedBrightness } from "../../src/math/threshold.js";
import { toDisplay, type ToneCurve, type Triple } from "../../src/math/toneCurves.js";
import { between } from "../support/arbitraries.js";
import { gaussianBlur } from "../support/gaussianBlur.js";
import { passed } from "../support/model.js";
import { Picture } from "../support/picture.js";

test("the threshold curve is the model's, and never falls", () => {
  const curves = fc.record({
    threshold: between(0, 5),
    knee: between(0, 1),
    thresholdMode: fc.constantFrom("knee", "cutoff", "ramp"),
    maxBrightness: between(0, 30),
  });
  fc.assert(
    fc.property(curves, between(0, 12), (curve, brightness) => {
      expect(passedBrightness(brightness, curve)).toBeCloseTo(
        Math.min(passed(brightness, curve), curve.maxBrightness),
        8,
      );
      expect(passedBrightness(brightness + 0.01, curve)).toBeGreaterThanOrEqual(passedBrightness(brightness, curve));
    }),
  );
});

test("Kawase's taps add up to the variance that is asked for", () => {
  const varianceOf = (offset: number) =>
    (1 - (offset % 1)) * Math.floor(offset) ** 2 + (offset % 1) * (Math.floor(offset) + 1) ** 2;
  fc.assert(
    fc.property(
      between(0, 600),
      (variance) =>
        Math.abs(kawaseOffsets(variance).reduce((sum, offset) => sum + varianceOf(offset), 0) - variance) <= 0.02,
    ),
  );
});

test("any clear colour comes out as it was asked for, and is never cleared above white", () => {
  const displays = fc.record({
    curve: fc.constantFrom<ToneCurve>("linear", "standard", "aces", "neutral", "reinhard", "exposure"),
    contrast: between(0.5, 2),
    exactSrgb: fc.boolean(),
  });
  fc.assert(
    fc.property(
      fc.tuple(between(0, 1), between(0, 1), between(0, 1)),
      displays,
      between(0.1, 8),
      (shown, display, exposure) => {
        const { cleared, gain, displayLift, needsLift } = backgroundFor(shown, display, exposure);
        const lifted = toDisplay(cleared.map((channel) => channel * gain * exposure) as Triple, display).map(
          (channel, i) => channel + (needsLift ? displayLift[i] : 0),
        );
        lifted.forEach((channel, i) => expect(Math.abs(channel - shown[i])).toBeLessThan(1 / 255));
        expect(Math.max(...cleared) * exposure).toBeLessThan(1 + 1e-9);
      },
    ),
  );
});

describe("the tests' own blur", () => {
  test("keeps the light, and has the sigma that it is given", () => {
    const blurred = gaussianBlur(new Picture(201, 161).light(100, 80, 1, 1), 15, 4);
    expect(blurred.total()).toBeCloseTo(3, 4);
    expect(blurred.moments()).toEqual({
      x: expect.closeTo(100.5, 3),
      y: expect.closeTo(80.5, 3),
      spreadX: expect.closeTo(15, 2),
      spreadY: expect.closeTo(4, 2),
    });
  });

  test("is the same by cosines as by its definition", () => {
    fc.assert(
      fc.property(fc.nat(59), fc.nat(40), between(10, 120), (x, y, sigma) => {
        const picture = new Picture(60, 41).light(x, y, 1, [1, 2, 3]);
        return gaussianBlur(picture, sigma, sigma).errorAgainst(gaussianBlur(picture, sigma, sigma, Infinity)) < 1e-4;
      }),
      { numRuns: 20 },
    );
  });
});

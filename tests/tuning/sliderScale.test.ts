import { sliderScale } from "../../src/inspector/controls/sliderScale.js";
import { GAUSSIAN_FIELDS } from "../../src/settings/gaussians.js";
import type { NumberSpec } from "../../src/settings/specs.js";
import { SETTINGS } from "../support/settings.js";
import { validateValue } from "../../src/settings/validate.js";

const numbers = Object.entries({ ...SETTINGS, ...GAUSSIAN_FIELDS }).filter(
  (entry): entry is [string, NumberSpec] => entry[1].type === "number",
);

test.each(numbers)("every position of the %s slider is an allowed value that leads back to it", (name, spec) => {
  const scale = sliderScale(spec);
  for (let position = 0; position <= scale.steps; position++) {
    expect(scale.position(validateValue(name, spec, scale.value(position)) as number)).toBe(position);
  }
  expect([scale.position(spec.min), scale.position(spec.max)]).toEqual([0, scale.steps]);
});

test("no stretch is in the middle, and max brightness reaches its default", () => {
  const [stretch, maxBrightness] = [sliderScale(SETTINGS.stretch), sliderScale(SETTINGS.maxBrightness)];
  expect(stretch.value(stretch.steps / 2)).toBe(1);
  expect(maxBrightness.value(maxBrightness.steps)).toBe(SETTINGS.maxBrightness.default);
});

// What an app sees of ghosts and glare before and after it imports them. The tests run in this order.
import { readFileSync } from "node:fs";
import { Vector2 } from "@babylonjs/core/Maths/math.vector.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { jest } from "@jest/globals";
import { parseBloomSettings } from "../../dist/index.js";
import { lookAsCode } from "../../dist/tools/tuning/look/exportLook.js";
import { lookAsFile } from "../../dist/tools/tuning/look/lookFile.js";
import { NO_PLACES } from "../../dist/tools/tuning/look/places.js";
import { nullScene } from "../support/nullScene.js";

const { bloom } = nullScene();
const look = () => ({ settings: bloom.settings, places: NO_PLACES });
const [storedBefore, fileBefore] = [bloom.serialize().settings, lookAsFile(look()).text];

test("a setting that lacks its import names that import, in code, files and commands", () => {
  expect(() => bloom.set({ haloIntensity: 1 })).toThrow(
    'unknown setting "haloIntensity". It needs import "babylonjs-multi-gaussian-bloom/ghosts".',
  );
  expect(() => bloom.set({ haloIntensty: 1 } as never)).toThrow(
    'The nearest is "haloIntensity", which needs import "babylonjs-multi-gaussian-bloom/ghosts".',
  );
  expect(() => bloom.set({ size: 1 } as never)).toThrow('The nearest is "kernelSize".');
  expect(() => parseBloomSettings('{ "apertureBlades": 5 }')).toThrow('bloom/convolution"');
  expect(() => bloom.command("glareSize 300")).toThrow('bloom/convolution"');
});

test("after the import, what is stored names only those of their settings that were changed", async () => {
  await import("../../dist/effects/ghosts/index.js");
  await import("../../dist/effects/convolution/index.js");
  expect(() => bloom.command("haloRadios 3")).toThrow('The nearest is "haloRadius"');
  expect([bloom.serialize().settings, lookAsFile(look()).text]).toEqual([storedBefore, fileBefore]);

  bloom.set({ ghostSize: 30, glareCenter: [0.25, 1] });
  const changed = { ghostSize: 30, glareCenter: [0.25, 1] };
  expect(bloom.serialize().settings).toEqual({ ...storedBefore, ...changed });
  expect(parseBloomSettings(lookAsFile(look()).text)).toMatchObject(changed);
  expect(lookAsCode(look(), { name: "bloom" }).text).toMatch(/^import ".*\/ghosts";\nimport ".*\/convolution";\n/);
});

test("a point is given as an array, a Vector2 or text, and a wrong one changes nothing", () => {
  bloom.glareCenter = new Vector2(0.1, 0.2);
  expect(bloom.glareCenter).toEqual([0.1, 0.2]);
  expect(bloom.command("glareCenter 0.3 0.4")).toBe("glareCenter = [0.3,0.4]");
  expect(parseBloomSettings('{ "glareCenter": { "X": "0.5", "y": 1 } }')).toEqual({ glareCenter: [0.5, 1] });
  for (const wrong of [[0.5], [0, 0, 0], [0, 2], [NaN, 0], "#ffffff", null])
    expect(() => bloom.set({ glareCenter: wrong as never })).toThrow("glareCenter must be [u, v] or a Vector2");
  expect(() => ((bloom.glareCenter as number[])[0] = 9)).toThrow(TypeError);
  const box = bloom.inspectableCustomProperties.find(({ label }) => label === "Glare centre v");
  bloom[box.propertyName] = "0,9";
  expect(bloom.settings.glareCenter).toEqual([0.3, 0.9]);
});

test("a NullEngine is not warned of its lack of floats", () => {
  const warn = jest.spyOn(Logger, "Warn");
  bloom.glareTexture = "aperture";
  expect(warn).not.toHaveBeenCalled();
});

test("a file with dropIn, ghosts and glare that Save wrote in format 1 opens whole, and is written again with only the newer settings added", () => {
  const saved = readFileSync("tests/settings/fixtures/lenses-format-1.json", "utf8");
  bloom.reset(parseBloomSettings(saved));
  const added = saved
    .replace('"defaultMeshStrength": 1,', '$&\n  "exposureCompensation": 0,')
    .replace('"composite": "add",', '$&\n  "edgeFade": 0,')
    .replace('"toneMapping": "auto",', '$&\n  "displayPeak": 1,')
    .replace(/\n}\n$/, ',\n  "scene": {}$&');
  expect(lookAsFile(look()).text).toBe(added);
});

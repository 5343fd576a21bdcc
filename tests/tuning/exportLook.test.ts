import { readFileSync } from "node:fs";
import "../../src/effects/builtIn.js";
import { constructorCode, settingsFile } from "../../src/inspector/exportLook.js";
import { parseBloomSettings } from "../../src/settings/parse.js";
import { BloomPresets } from "../../src/settings/presets.js";
import { applyPatch, defaultState, snapshot } from "../../src/settings/state.js";
import type { BloomOptions, BloomSettings } from "../../src/settings/types.js";
import { validateOptions } from "../../src/settings/validate.js";

function settingsOf(options: BloomOptions = {}): BloomSettings {
  const state = defaultState();
  applyPatch(state, validateOptions(options));
  return snapshot(state);
}

function run(code: string): { name: string; settings: BloomSettings } {
  function Recorder(name: string, _: unknown, options?: BloomOptions) {
    return { name, settings: settingsOf(options) };
  }
  return new Function("MultiGaussianBloomPostProcess", "camera", `${code} return bloom;`)(Recorder);
}

test.each(Object.entries(BloomPresets))("%s comes back exactly from a file and from code", (_, preset) => {
  const settings = settingsOf(preset);
  expect(settingsOf(parseBloomSettings(settingsFile(settings).text))).toEqual(settings);
  expect(run(constructorCode("bloom", settings, "").text).settings).toEqual(settings);
});

test("code names only what differs from the defaults", () => {
  expect(constructorCode("bloom", settingsOf({ knee: 0, tintLarge: [1, 0.5, 0] }), "").text).toBe(
    'const bloom = new MultiGaussianBloomPostProcess("bloom", camera, {\n  knee: 0,\n  tintLarge: [1, 0.5, 0]\n});\n',
  );
});

test("names and URLs stay text in code", () => {
  const [name, dirtTexture] = ['a"); throw 1; ("', "dirt\\'\"\n.png"];
  expect(run(constructorCode(name, settingsOf({ dirtTexture }), "").text)).toMatchObject({
    name,
    settings: { dirtTexture },
  });
});

test.each([
  ["a texture with no URL", { getInternalTexture: () => null }, false],
  ["a blob URL", "blob:http://localhost/1", false],
  ["an image too large for Load", `data:image/png;base64,${"A".repeat(1_000_000)}`, false],
  ["a small embedded image", "data:image/png;base64,AAAA", true],
])("with %s as dirt, the file still opens and what is left out is reported", (_, dirtTexture, saved) => {
  const settings = settingsOf({ dirtTexture, knee: 0 });
  const file = settingsFile(settings);
  expect(file.leftOut).toEqual(saved ? [] : ["dirtTexture"]);
  expect(settingsOf(parseBloomSettings(file.text))).toMatchObject({ knee: 0, dirtTexture: saved ? dirtTexture : null });
  expect(constructorCode("bloom", settings, "")).toEqual({
    text: expect.not.stringContaining("dirt"),
    leftOut: ["dirtTexture"],
  });
});

test("a file that Save wrote in format 1 opens whole, and each of its lines is written again", () => {
  const saved = readFileSync("tests/settings/fixtures/effects-format-1.json", "utf8");
  const [oldLines, lines] = [saved, settingsFile(settingsOf(parseBloomSettings(saved))).text].map((text) =>
    text.split("\n"),
  );
  expect(lines.filter((line) => oldLines.includes(line))).toEqual(oldLines);
  expect(lines.filter((line) => !oldLines.includes(line))).toEqual([
    '  "sizeReference": "width",',
    '  "emissiveStrength": 0,',
    '  "border": "mirror",',
    '  "starburstTint": [1, 1, 1],',
    '  "starburstDispersion": 0,',
    '  "preserveColors": false,',
    '  "quality": "balanced",',
  ]);
});

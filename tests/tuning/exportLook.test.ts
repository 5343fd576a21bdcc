import { readFileSync } from "node:fs";
import fc from "fast-check";
import { parseBloomSettings } from "../../dist/io/settingsFile.js";
import type { BloomOptions } from "../../dist/settings/types.js";
import { stateOf } from "../../dist/tools/tuning/look/changes.js";
import { lookAsCode } from "../../dist/tools/tuning/look/exportLook.js";
import { lookAsFile } from "../../dist/tools/tuning/look/lookFile.js";
import { NO_PLACES } from "../../dist/tools/tuning/look/places.js";
import { menuPresets } from "../../dist/tools/tuning/look/presetMenu.js";
import { anyEdit } from "../support/edits.js";
import { runCode } from "./runCode.js";
import { allOf, tunedScene } from "./tunedScene.js";

const lookOf = (options: BloomOptions) => ({ settings: stateOf(options), places: NO_PLACES });
const codeOf = (options: BloomOptions, name = "bloom") => lookAsCode(lookOf(options), { name });

test.each(Object.entries(menuPresets()))("%s comes back exactly from a file", (_, preset) => {
  expect(stateOf(parseBloomSettings(lookAsFile(lookOf(preset)).text))).toEqual(stateOf(preset));
});

test("after any edits, the code builds the same settings, volumes and glow of things, and a file the settings", () => {
  fc.assert(
    fc.property(fc.array(anyEdit, { minLength: 5, maxLength: 15 }), (edits) => {
      const [tuned, fresh] = [tunedScene(), tunedScene()];
      tuned.bloom.addVolume({ mesh: tuned.meshes[2], settings: { knee: 0 }, blendTime: 1 });
      tuned.bloom.setCameraOverrides(tuned.camera, { ghostIntensity: 0.1 });
      for (const edit of edits) edit(tuned.tuner);
      const { look } = tuned.tuner;
      expect(allOf(runCode(lookAsCode(look, { name: "bloom" }).text, fresh.camera))).toEqual(allOf(tuned.bloom));
      const file = lookAsFile(look);
      expect(stateOf(parseBloomSettings(file.text))).toEqual(look.settings);
      for (const { engine } of [tuned, fresh]) engine.dispose();
    }),
    { numRuns: 40 },
  );
});

test("code names only what differs from the defaults, and the class that is being tuned", () => {
  expect(codeOf({ knee: 0, tintLarge: [1, 0.5, 0] }).text).toBe(
    'const bloom = new MultiGaussianBloomPostProcess("bloom", camera, {\n  knee: 0,\n  tintLarge: [1, 0.5, 0]\n});\n',
  );
  expect(lookAsCode(lookOf({ haloIntensity: 1 }), { name: "task", isTask: true, usesGlobals: true }).text).toMatch(
    /^const bloom = new MultiGaussianBloom.FrameGraphMultiGaussianBloomTask\("task", frameGraph, /,
  );
});

test("names and URLs stay text in code", () => {
  const [name, dirtTexture] = ['a"); throw 1; ("', "dirt\\'\"\n.png"];
  const bloom = runCode(codeOf({ dirtTexture, enabled: false }, name).text, tunedScene().camera);
  expect([bloom.name, bloom.dirtTexture]).toEqual([name, dirtTexture]);
});

test.each([
  ["a texture with no URL", { getInternalTexture: () => null }, false],
  ["a blob URL", "blob:http://localhost/1", false],
  ["an image too large for Load", `data:image/png;base64,${"A".repeat(100_000_000)}`, false],
  ["an embedded image of 2 MB", `data:image/png;base64,${"A".repeat(2_000_000)}`, true],
])("with %s as dirt, the file still opens and what is left out is reported", (_, dirtTexture, saved) => {
  const leftOut = ["the dirt texture (give it a lasting URL to include it)"];
  const file = lookAsFile(lookOf({ dirtTexture, knee: 0 }));
  expect(file.leftOut).toEqual(saved ? [] : leftOut);
  expect(stateOf(parseBloomSettings(file.text))).toMatchObject({ knee: 0, dirtTexture: saved ? dirtTexture : null });
  expect(codeOf({ dirtTexture })).toEqual({ text: `// Left out: ${leftOut}.\n${codeOf({}).text}`, leftOut });
});

test("a file that Save wrote in format 1 opens whole, and each of its lines is written again", () => {
  const saved = readFileSync("tests/settings/fixtures/effects-format-1.json", "utf8");
  const again = lookAsFile(lookOf(parseBloomSettings(saved))).text.replace(',\n  "scene": {}', "");
  const [oldLines, lines] = [saved, again].map((text) => text.split("\n"));
  expect(lines.filter((line) => oldLines.includes(line))).toEqual(oldLines);
  expect(lines.filter((line) => !oldLines.includes(line))).toEqual([
    '  "sizeReference": "width",',
    '  "emissiveStrength": 0,',
    '  "exposureCompensation": 0,',
    '  "border": "mirror",',
    '  "starburstTint": [1, 1, 1],',
    '  "starburstDispersion": 0,',
    '  "preserveColors": false,',
    '  "edgeFade": 0,',
    '  "displayPeak": 1,',
    '  "quality": "balanced",',
  ]);
});

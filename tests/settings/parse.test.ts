import fc from "fast-check";
import { readFileSync } from "node:fs";
import { MAX_FILE_BYTES, parseBloomSettings } from "../../dist/io/settingsFile.js";
import { readJson } from "../../dist/io/readJson.js";
import "../../dist/effects/builtIn.js";
import type { AnySpec } from "../../dist/settings/specs.js";
import { optionNames, specOf } from "../../dist/settings/registry.js";

const SEEDED = { seed: 20_260_401, numRuns: 300 };

// Users keep files like this one. Never edit it: add another beside it for a new format.
const saved = readFileSync("tests/settings/fixtures/saved-format-1.json", "utf8");
const savedValues = JSON.parse(saved);
delete savedValues.formatVersion;

function anyValue(spec: AnySpec): fc.Arbitrary<unknown> {
  // Adding 0 turns -0, which JSON does not keep, into 0.
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
  switch (spec.type) {
    case "number":
      return spec.integer ? fc.integer({ min: spec.min, max: spec.max }) : between(spec.min, spec.max);
    case "choice":
      return fc.constantFrom(...spec.options);
    case "boolean":
      return fc.boolean();
    case "color":
      return fc.array(between(0, 100), { minLength: 3, maxLength: 3 });
    case "texture":
      return fc.oneof(fc.constantFrom(null, "generated", "Lens/Dirt 1,5.PNG", "0.5"), fc.webUrl());
    case "list": {
      const fields = Object.entries(spec.fields).map(([field, fieldSpec]) => [field, anyValue(fieldSpec)]);
      return fc.array(fc.record(Object.fromEntries(fields)), { minLength: spec.minLength, maxLength: spec.maxLength });
    }
  }
}

const anyOptions = fc.record(Object.fromEntries(optionNames().map((name) => [name, anyValue(specOf(name))])), {
  requiredKeys: [],
});

describe("a saved file", () => {
  test("of format 1 opens with every value as written", () => {
    expect(parseBloomSettings(saved)).toEqual(savedValues);
  });

  test.each([
    ["a byte-order mark", `\uFEFF${saved}`],
    ["CRLF", saved.replaceAll("\n", "\r\n")],
    ["CR", saved.replaceAll("\n", "\r")],
    ["no-break spaces", saved.replaceAll(" ", "\u00A0")],
    ["no spaces at all", JSON.stringify(JSON.parse(saved))],
    ["capitals", saved.replace(/"\w+"/g, (word) => word.toUpperCase())],
    ["comments", `// night\n${saved.replace('"knee"', '/* soft,\n "knee": 1 */ "knee"')}// end`],
    ["trailing commas", saved.replace("}\n  ]", "},\n  ],")],
    ["no version", saved.replace('"formatVersion": 1,', "")],
    ["the version in quotes", saved.replace('"formatVersion": 1', '"formatVersion": "1"')],
  ])("opens with %s", (_, text) => {
    expect(text).not.toBe(saved);
    expect(parseBloomSettings(text)).toEqual(savedValues);
  });

  test("that is cut short anywhere is refused", () => {
    for (let length = 0; length < saved.trimEnd().length; length++)
      expect(() => parseBloomSettings(saved.slice(0, length))).toThrow(/^Bloom: /);
  });
});

test.each([
  ["{}", {}],
  [
    '{"intensity": " 0.5 ", "knee": ".25", "starburstAngle": "\u22121", "threshold": "1e1"}',
    { intensity: 0.5, knee: 0.25, starburstAngle: -1, threshold: 10 },
  ],
  [
    '{"enabled": "False", "resolutionScale": "0.50", " blur ": "Kawase"}',
    { enabled: false, resolutionScale: 0.5, blur: "kawase" },
  ],
  [
    '{"tint": "#FF3300", "tintSmall": "#f30", "tintMedium": "ff3300", "tintLarge": "0xff3300"}',
    { tint: [1, 0.2, 0], tintSmall: [1, 0.2, 0], tintMedium: [1, 0.2, 0], tintLarge: [1, 0.2, 0] },
  ],
  ['{"tint": {"B": "0", "r": 2, "g": 0.5}}', { tint: [2, 0.5, 0] }],
  ['{"tint": [1,0,1]}', { tint: [1, 0, 1] }],
  ['{"tint": 1,0,1, "knee": 0}', { tint: [1, 0, 1], knee: 0 }],
  ['{"tint": [ // red, green, blue:\n1,0,1]}', { tint: [1, 0, 1] }],
  ['{\u00A0"dirtTexture": "a\u00A0b\\": 1,5.png"}', { dirtTexture: 'a\u00A0b": 1,5.png' }],
  ['{"dirtTexture": "https://example.com//a/*b*/Dirt.png"}', { dirtTexture: "https://example.com//a/*b*/Dirt.png" }],
])("reads %s", (text, options) => {
  expect(parseBloomSettings(text)).toEqual(options);
});

test.each([
  [
    '{"intensity": 1,\n"intensity": 2}',
    /intensity is ambiguous: it is given twice, as "intensity" on line 1 and "intensity" on line 2/,
  ],
  ['{"knee": 1,\r\n\r\n"KNEE": 1}', /knee is ambiguous.*"KNEE" on line 3/],
  ['{"knee": 1, "\\u006bnee": 0}', /knee is ambiguous/],
  ['{"gaussians": [{"weight": 1, "sizeScale": 1, "Weight": 2}]}', /gaussians\[0\]\.weight is ambiguous/],
  ['{"tint": {"r": 1, "R": 0, "g": 1, "b": 1}}', /tint\.r is ambiguous/],
  ['{"intensity": "1,5"}', /intensity is ambiguous: the comma in "1,5"/],
  ['{"intensity": 1,5, "knee": 0}', /intensity is ambiguous: the comma in "1,5"/],
  ['{"maxBrightness": "1,000"}', /maxBrightness is ambiguous/],
  ['{"resolutionScale": "0,5"}', /resolutionScale is ambiguous/],
  ['{"tint": ["0,5", 1, 1]}', /tint is ambiguous/],
  ['{"tint": [0,5, 1, 1]}', /tint must be/],
  ['{"tint": "#ff330080"}', /tint must be/],
  ['{"tint": "255"}', /tint must be/],
  ['{"tint": {"r": 1, "g": 1, "b": 1, "a": 0.5}}', /unknown tint field "a"/],
  ['{"treshold": 1}', /unknown setting "treshold"\. The nearest is "threshold"/],
  ['{"kernel_size": 1}', /"kernel_size"\. The nearest is "kernelSize"/],
  ['{"gaussians": [{"weight": 1, "size": 1}]}', /gaussians\[0\] field "size"\. The nearest is "sizeScale"/],
  ['{"gaussians": [{"weight": 1}]}', /gaussians\[0\]\.sizeScale must be/],
  ['{"gaussians": {"weight": 1, "sizeScale": 1}}', /gaussians must be a list/],
  ['{"__proto__": {"intensity": 1}}', /unknown setting "__proto__"/],
  ['{"knee": 2}', /knee must be a number from 0 to 1, not 2/],
  ['{"knee": ""}', /knee must be .* not ""/],
  ['{"knee": null}', /knee must be .* not null/],
  ['{"knee": "50%"}', /knee must be .* not "50%"/],
  ['{"knee": {"value": 1}}', /knee must be .* not \{"value":1\}/],
  ['{"intensity": "0x10"}', /intensity must be/],
  ['{"intensity": 1e999}', /intensity must be .* not Infinity/],
  ['{"newThing": 1, "formatVersion": 2}', /formatVersion 2, and this release reads up to 1/],
  ['{"formatVersion": 0}', /formatVersion must be a whole number from 1/],
  ['{\n"knee": 1\n"blur": "kawase"}', /expected "," or "}" .*line 3, after "knee"/],
  ['{"tint": [1, 0\r\n\r\n1]}', /expected "," or "]" .*line 3, after "tint"/],
  ['{"knee": 1\n/* soft', /expected a closed comment .*line 2/],
  ['{"knee": 1', /expected "}" but found the end of the file/],
  ['{\f"dirtTexture": "a\fb.png"}', /expected a closed string.*after "dirtTexture"/],
  ["{“knee”: 1}", /a key in straight double quotes/],
  ['{"dirtTexture": "C:\\art\\dirt.png"}', /each backslash doubled.*after "dirtTexture"/],
  ['{"knee": 1} {"knee": 0}', /expected the end of the file/],
  ["[]", /the settings must be an object/],
  [" \n", /empty/],
  ["{\0}\0", /UTF-16/],
])("refuses %j, and says why", (text, message) => {
  expect(() => parseBloomSettings(text)).toThrow(message);
});

test("refuses what is not text", () => {
  expect(() => parseBloomSettings({ knee: 1 } as never)).toThrow(/must be a string/);
});

describe("size", () => {
  test("1 MB is read, and one byte more is refused", () => {
    const text = '{"knee": 1}'.padEnd(MAX_FILE_BYTES);
    expect(parseBloomSettings(text)).toEqual({ knee: 1 });
    expect(() => parseBloomSettings(`${text} `)).toThrow(/over 1 MB/);
  });

  test("is counted in bytes", () => {
    expect(() => parseBloomSettings(`{"dirtTexture": "${"é".repeat(MAX_FILE_BYTES / 2)}"}`)).toThrow(/over 1 MB/);
  });

  test.each(["[", "1", "1,", "/*", "\\\\", '"', ","])(
    "a file full of %j is refused quickly, in a short message",
    (filler) => {
      for (const [before, after] of [
        ["", ""],
        ['{"knee": ', "}"],
        ['{"knee": "', 'x"}'],
      ]) {
        const started = performance.now();
        expect(() => parseBloomSettings(before + filler.repeat(490_000) + after)).toThrow(/^Bloom: .{1,250}$/);
        expect(performance.now() - started).toBeLessThan(2000);
      }
    },
  );
});

describe("for any settings", () => {
  test("what JSON writes is read back exactly", () => {
    fc.assert(
      fc.property(anyOptions, (options) => void expect(parseBloomSettings(JSON.stringify(options))).toEqual(options)),
      SEEDED,
    );
  });

  test("key order, letter case and quotes change nothing", () => {
    const retype = (_: string, value: unknown): unknown => {
      if (typeof value === "number" || typeof value === "boolean") return String(value);
      if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
      return Object.fromEntries(
        Object.entries(value)
          .reverse()
          .map(([key, member]) => [key.toUpperCase(), member]),
      );
    };
    fc.assert(
      fc.property(
        anyOptions,
        (options) => void expect(parseBloomSettings(JSON.stringify(options, retype, "\t"))).toEqual(options),
      ),
      SEEDED,
    );
  });

  test("any key given twice is refused by name", () => {
    const check = (options: object, pick: number): void => {
      const entries = Object.entries(options);
      fc.pre(entries.length > 0);
      const [name, value] = entries[pick % entries.length];
      const text = `${JSON.stringify(options).slice(0, -1)},"${name.toLowerCase()}":${JSON.stringify(value)}}`;
      expect(() => parseBloomSettings(text)).toThrow(`${name} is ambiguous`);
    };
    fc.assert(fc.property(anyOptions, fc.nat(), check), SEEDED);
  });

  test("a damaged file gives settings that read back the same, or a message of ours", () => {
    const check = (at: number, cut: number, typed: string): void => {
      let options: object;
      try {
        options = parseBloomSettings(saved.slice(0, at) + typed + saved.slice(at + cut));
      } catch (error) {
        return expect(error.message).toMatch(/^Bloom: /);
      }
      expect(parseBloomSettings(JSON.stringify(options))).toEqual(options);
    };
    fc.assert(fc.property(fc.nat(saved.length), fc.nat(4), fc.string({ maxLength: 3 }), check), {
      ...SEEDED,
      numRuns: 3000,
    });
  });
});

test("the reader agrees with JSON.parse on any JSON", () => {
  fc.assert(
    fc.property(
      fc.json({ maxDepth: 5, stringUnit: "binary" }),
      (text) => void expect(JSON.stringify(readJson(text))).toBe(JSON.stringify(JSON.parse(text))),
    ),
    SEEDED,
  );
});

test("a saved scene and a saved bloom are refused with the way to load them", () => {
  const scene = readFileSync("tests/features/fixtures/scene-format-1.babylon", "utf8");
  expect(() => parseBloomSettings(scene)).toThrow("a saved scene. Load it with Babylon's scene loader");
  const bloom = JSON.stringify(JSON.parse(scene).postProcesses[0]);
  expect(() => parseBloomSettings(bloom)).toThrow("Load it with PostProcess.Parse");
});

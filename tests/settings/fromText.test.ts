import fc from "fast-check";
import { parseBloomSettings } from "../../dist/io/settingsFile.js";
import { optionNames, specOf } from "../../dist/settings/registry.js";
import { valueFromText } from "../../dist/settings/fromText.js";
import { nullScene } from "../support/nullScene.js";

const SEEDED = { seed: 20_261_226, numRuns: 300 };

const { bloom } = nullScene();
// The console has commands of its own by these two names.
const NAMES = optionNames().filter((name) => name !== "weightSmall" && name !== "weightLarge");

const PLACES = {
  file: (name: string, text: string) => bloom.set(parseBloomSettings(JSON.stringify({ [name]: text }))),
  command: (name: string, text: string) => bloom.command(`${name} ${text}`),
  box: (name: string, text: string) => bloom.set({ [name]: valueFromText(name, specOf(name), text) }),
};

/** The setting's value, or the message that refuses the text, in each place that reads text. */
function outcomes(name: string, text: string): unknown[] {
  return Object.values(PLACES).map((enter) => {
    bloom.reset({ enabled: false, dirtTexture: "before.png" });
    try {
      enter(name, text);
      return bloom.settings[name];
    } catch (error) {
      return error.message;
    }
  });
}

const everywhere = (outcome: unknown) => Object.keys(PLACES).map(() => outcome);

test.each([
  ["blur", "Kawase", "kawase"],
  ["blur", '"KAWASE"', "kawase"],
  ["brightnessMetric", "maxchannel", "maxChannel"],
  ["debugView", "None", "none"],
  ["resolutionScale", ".50", 0.5],
  ["skipWhenDark", "TRUE", true],
  ["starburstAngle", "\u22121", -1],
  ["threshold", "+1E1", 10],
  ["threshold", "2.", 2],
  ["tint", "#f30", [1, 0.2, 0]],
  ["tint", "003300", [0, 0.2, 0]],
  ["tint", "0xFF3300", [1, 0.2, 0]],
  ["tint", "2 0.5  0", [2, 0.5, 0]],
  ["tint", "2, .5,0", [2, 0.5, 0]],
  ["tint", '[2, "0.5", 0]', [2, 0.5, 0]],
  ["tint", '{ "r": 2, "g": 0.5, "b": 0 }', [2, 0.5, 0]],
  ["dirtTexture", "none", null],
  ["dirtTexture", "None", null],
  ["dirtTexture", "null", null],
  ["dirtTexture", "Generated", "generated"],
  ["dirtTexture", "./none", "./none"],
  ["dirtTexture", "1,5", "1,5"],
  ["dirtTexture", "42", "42"],
  ["dirtTexture", "[Old] Dirt.png", "[Old] Dirt.png"],
  ["dirtTexture", '"Lens Dirt.png"', "Lens Dirt.png"],
  [
    "gaussians",
    '[{ "weight": "2", "sizeScale": 3, "tint": "#f30" }]',
    [{ weight: 2, sizeScale: 3, tint: [1, 0.2, 0] }, expect.anything(), expect.anything()],
  ],
])("%s %s means the same in a file, a command and a box", (name, text, value) => {
  expect(outcomes(name, text)).toEqual(everywhere(value));
});

test.each([
  ["intensity", "1,500", 'intensity is ambiguous: the comma in "1,500"'],
  ["intensity", "0x10", 'intensity must be a number from 0 to 65504, not "0x10"'],
  ["intensity", "1e", 'not "1e"'],
  ["intensity", "Infinity", 'not "Infinity"'],
  ["intensity", "none", 'not "none"'],
  ["blur", "Box", 'blur must be one of "gaussian", "kawase", not "Box"'],
  ["enabled", "yes", 'enabled must be true or false, not "yes"'],
  ["tint", "255", 'not "255"'],
  ["tint", "1,500 0 1", 'not "1,500 0 1"'],
  ["gaussians", "[{", "gaussians must be a list"],
])("%s %s is refused in the same words everywhere", (name, text, message) => {
  expect(outcomes(name, text)).toEqual(everywhere(expect.stringContaining(message)));
});

test.each([
  ["intensity", "0,5", 'intensity is ambiguous: the comma in "0,5"', 0.5],
  ["tint", "0,5 0,5 1", 'not "0,5 0,5 1"', [0.5, 0.5, 1]],
  ["tint", "0,5, 0,25, 1", 'not "0,5, 0,25, 1"', [0.5, 0.25, 1]],
])("a file refuses the decimal comma of %s %s, and a command reads it", (name, text, message, value) => {
  const [inFile, inCommand] = outcomes(name, text);
  expect([inFile, inCommand]).toEqual([expect.stringContaining(message), value]);
});

test("any text but a decimal comma has the same outcome everywhere, and a refusal names the setting", () => {
  const piece = fc.constantFrom(...'0 1 5 . , - + e # f 0x [ ] { } " : none True auto Kawase'.split(" "), " ");
  const anyText = fc.string({ unit: piece, maxLength: 7 }).map((text) => text.trim());
  const check = (name: string, text: string): void => {
    const [inFile, inCommand, inBox] = outcomes(name, text);
    const mayHaveDecimalComma = /,\d/.test(text) && String(inFile).startsWith("Bloom: ");
    expect(inBox).toEqual(inFile);
    if (!mayHaveDecimalComma) expect(inCommand).toEqual(inFile);
    if (String(inFile).startsWith("Bloom: ")) expect(inFile).toContain(name);
  };
  fc.assert(fc.property(fc.constantFrom(...NAMES), anyText.filter(Boolean), check), SEEDED);
});

test("any number is read back as it was written, alone or in a colour", () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const check = (values: number[], gap: string): void => {
    const [value] = values;
    for (const text of [`${value}`, ` ${value.toExponential().toUpperCase()}\t`, `"${value}"`])
      expect(valueFromText("knee", specOf("knee"), text)).toBe(value);
    expect(valueFromText("tint", specOf("tint"), values.join(gap))).toEqual(values);
  };
  const gap = fc.constantFrom(" ", ",", ", ", " , ");
  fc.assert(fc.property(fc.tuple(finite, finite, finite), gap, check), SEEDED);
});

describe("huge text", () => {
  test.each([
    ["digits", "1".repeat(50_000)],
    ["digits and a letter", `${"1".repeat(50_000)}x`],
    ["decimals", `0.${"0".repeat(50_000)}1`],
    ["spaces", `1${" ".repeat(50_000)}1 1`],
    ["brackets", "[".repeat(50_000)],
  ])("of %s is refused unread, in a short message", (_, text) => {
    for (const name of ["knee", "blur", "enabled", "tint", "dirtTexture", "gaussians"])
      expect(outcomes(name, text)).toEqual(everywhere(expect.stringMatching(/^Bloom: .* characters.{1,100}$/)));
  });

  test("is taken as a data URL, and only by a texture", () => {
    const url = `data:image/png;base64,${"A".repeat(50_000)}`;
    expect(outcomes("dirtTexture", url)).toEqual(everywhere(url));
    expect(outcomes("dirtTexture", `"${url}"`)).toEqual(everywhere(url));
    expect(outcomes("tint", url)).toEqual(everywhere(expect.stringMatching(/^Bloom: tint .{1,200}$/)));
  });
});

import fc from "fast-check";
import { optionNames } from "../../dist/settings/registry.js";
import { anyOptions, between } from "../support/arbitraries.js";
import { nullScene } from "../support/nullScene.js";

const { bloom } = nullScene();
const shares = () =>
  bloom.gaussians.map(({ weight }) => weight / bloom.gaussians.reduce((sum, other) => sum + other.weight, 0));
beforeEach(() => bloom.reset());

test("a command sets, a bare name reads, and help lists", () => {
  expect(bloom.command("kernelSize 32")).toBe("kernelSize = 32");
  expect(bloom.command("  KERNELSIZE ")).toBe("kernelSize = 32");
  for (const line of ["tint 1 0.5 0", "tintLarge #0000ff", "blur kawase", "enabled false", "resolutionScale = 0.5"])
    bloom.command(line);
  expect(bloom.settings).toMatchObject({
    kernelSize: 32,
    tint: [1, 0.5, 0],
    tintLarge: [0, 0, 1],
    blur: "kawase",
    enabled: false,
    resolutionScale: 0.5,
  });
  expect(
    bloom
      .command("help")
      .split("\n")
      .map((line) => line.split(":")[0])
      .sort(),
  ).toEqual([...optionNames(), "strength", "size", "method", "help"].sort());
});

test("every setting can be typed", () => {
  fc.assert(
    fc.property(anyOptions, (options) => {
      bloom.reset(options);
      const wanted = bloom.settings;
      bloom.reset();
      for (const [name, value] of Object.entries(options))
        bloom.command(`${name} ${typeof value === "string" ? value : JSON.stringify(value)}`);
      expect(bloom.settings).toEqual(wanted);
    }),
    { numRuns: 40 },
  );
});

test("help tells of itself too, and of any command in any letter case", () => {
  expect(bloom.command("help HELP")).toMatch(/^help: .+\.$/);
  expect(bloom.command("Help KNEE")).toBe("knee: a number from 0 to 1.");
});

test("the console's own commands read their values as settings do", () => {
  expect(["method One", "METHOD 3.0", "weightSmall .25", 'size "8"'].map((line) => bloom.command(line))).toEqual([
    "method = 1",
    "method = 3",
    "weightSmall = 0.25",
    "size = 8",
  ]);
});

test.each([
  ["intensity 0,5", "intensity = 0.5"],
  ["size = 12,25", "size = 12.25"],
  ["weightLarge ,5", "weightLarge = 0.5"],
  ["tint 1 0,5 0,25", "tint = [1,0.5,0.25]"],
  ["tint 1, 0,5, 0", "tint = [1,0.5,0]"],
  ["tint 1,0,1", "tint = [1,0,1]"],
  ["tint 1,0 1", "tint = [1,0,1]"],
])("a comma may mark decimals, as in %s", (line, answer) => expect(bloom.command(line)).toBe(answer));

test.each(["", "help ", "method ", "weightSmall ", "size "])('"%s" and 50,000 digits get a short refusal', (start) => {
  expect(() => bloom.command(`${start}0.${"0".repeat(50_000)}`)).toThrow(/^Bloom: .{1,150}$/);
});

test("UE3's strength, size and method", () => {
  for (const line of ["strength 2", "size 16", "method 1"]) bloom.command(line);
  expect([bloom.intensity, bloom.kernelSize, shares()]).toEqual([2, 16, [0, 1, 0]]);
  expect(bloom.command("method 3")).toBe("method = 3");
  expect(shares()).toEqual([0.5, 0.3, 0.2]);
});

test("weightSmall and weightLarge set shares after normalisation, and keep each other's", () => {
  fc.assert(
    fc.property(between(0, 1), between(0, 1), (small, part) => {
      bloom.reset({ weightSmall: 7, weightMedium: 1, weightLarge: 30 });
      const large = (1 - small) * part;
      bloom.command(`weightSmall ${small}`);
      bloom.command(`weightLarge ${large}`);
      expect(shares()).toEqual([small, 1 - small - large, large].map((share) => expect.closeTo(share, 9)));
    }),
  );
});

test.each([
  ["kernalSize 3", 'unknown command "kernalSize". The nearest is "kernelSize"'],
  ["knee 7", "knee must be a number from 0 to 1, not 7"],
  ["intensity 1,500", "intensity is ambiguous"],
  ["weightSmall 2", "weightSmall must be a number from 0 to 1"],
  ["method 2", "method must be 1 or 3"],
])("%s is refused, and changes nothing", (line, message) => {
  const before = bloom.settings;
  expect(() => bloom.command(line)).toThrow(message);
  expect(bloom.settings).toEqual(before);
});

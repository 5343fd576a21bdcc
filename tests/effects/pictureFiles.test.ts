// HDR and EXR files, as the glare reads them and as the playground reads its skies.
import { Tools } from "@babylonjs/core/Misc/tools.js";
import { jest } from "@jest/globals";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { readPanorama } from "../../playground/environment/readPanorama.js";
import { PARSE_EXR } from "../../dist/io/pictures/exrDecoder.js";
import type { LinearImage } from "../../dist/io/pictures/linearImage.js";
import { readImage } from "../../dist/effects/convolution/readImage.js";
import { exrFile, type ExrOptions } from "../support/exrFile.js";
import { Picture, type Rgb } from "../support/picture.js";
import { dataUrlOf } from "../support/pictureBytes.js";
import { oldRun, radianceBytes } from "../support/radianceBytes.js";

const SEEDED = { seed: 709, numRuns: 40 };

function asKernel(bytes: Uint8Array): Promise<LinearImage> {
  return readImage(dataUrlOf(bytes), null, new AbortController().signal);
}
const asSky = (bytes: Uint8Array): Promise<LinearImage> => readPanorama("picture.exr", bytes);

/** No two of its values are the same. */
const numbered = (width: number, height: number): Picture =>
  new Picture(width, height).paint((x, y) => [1 + x + width * y, 100 + x + width * y, 200 + x + width * y]);
const exr = (options: ExrOptions, picture = numbered(4, 2)): Uint8Array => exrFile(picture, undefined, options);
const valuesOf = async (image: Promise<LinearImage>): Promise<number[]> => [...(await image).rgb];
const near = (values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 2));

/** OpenEXR's own library wrote each of the fixtures from this picture. */
const RAMP = new Picture(75, 70).paint((x, y) => [1, 2, 3].map((base) => base + (x >> 2) / 16 + (69 - y) / 8) as Rgb);
const fixture = (name: string): Uint8Array => readFileSync(`tests/effects/fixtures/${name}.exr`);

afterEach(() => jest.restoreAllMocks());

const D65 = [0.3127, 0.329];
const XYZ = [1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3];
const REC_2020 = [0.708, 0.292, 0.17, 0.797, 0.131, 0.046, ...D65];
const ACES_AP0 = [0.7347, 0.2653, 0, 1, 0.0001, -0.077, 0.32168, 0.33767];

describe.each([
  ["a kernel", asKernel],
  ["a sky", asSky],
])("%s", (_, read) => {
  test("from an EXR is upright in either order of lines, and in its frame wherever its pixels lie", async () => {
    const [side, place] = [fc.integer({ min: 1, max: 7 }), fc.integer({ min: -4, max: 6 })];
    await fc.assert(
      fc.asyncProperty(side, side, place, place, fc.boolean(), async (width, height, left, top, decreasingY) => {
        const stored = numbered(width, height);
        const wanted = new Picture(6, 4).paint((x, y) => {
          const [column, line] = [x + 1 - left, 3 - y - 2 - top];
          const isStored = column >= 0 && column < width && line >= 0 && line < height;
          return isStored ? stored.at(column, height - 1 - line) : [0, 0, 0];
        });
        const image = await read(exr({ decreasingY, origin: [left, top], displayWindow: [1, -2, 6, 1] }, stored));
        expect([image.width, image.height, ...image.rgb]).toEqual([6, 4, ...wanted.data]);
      }),
      SEEDED,
    );
  });

  test.each(["zip-bottom-up", "piz-bottom-up", "pxr24-with-matrix"])(
    "from %s.exr is exact, with no script fetched and no warning",
    async (name) => {
      const loadScript = jest.spyOn(Tools, "LoadScriptAsync").mockRejectedValue(new Error("There is no network."));
      const warn = jest.spyOn(console, "warn");
      expect((await read(fixture(name))).rgb).toEqual(RAMP.data);
      expect([loadScript.mock.calls, warn.mock.calls]).toEqual([[], []]);
    },
  );

  test("from an EXR whose only colour is R is grey", async () => {
    expect(await valuesOf(read(exr({ channels: { A: 2, R: 1, Z: 0 } }, numbered(1, 1))))).toEqual([100, 100, 100]);
  });

  // Rec. 709's red, green and blue in each space, from the published matrices. That of ACES adapts the white.
  test.each<[string, number[], number[]]>([
    ["XYZ", XYZ, [0.4124, 0.2126, 0.0193, 0.3576, 0.7152, 0.1192, 0.1805, 0.0722, 0.9505]],
    ["Rec. 2020", REC_2020, [0.6274, 0.0691, 0.0164, 0.3293, 0.9195, 0.088, 0.0433, 0.0114, 0.8956]],
    ["ACES", ACES_AP0, [0.4397, 0.0898, 0.0175, 0.383, 0.8134, 0.1115, 0.1773, 0.0968, 0.871]],
  ])("from an EXR in %s has the colours of Rec. 709", async (_, chromaticities, stored) => {
    const file = exr({ chromaticities }, new Picture(3, 1, Float32Array.from(stored)));
    expect(await valuesOf(read(file))).toEqual(near([1, 0, 0, 0, 1, 0, 0, 0, 1]));
  });

  test("keeps an infinite pixel, and a grey picture, through a change of primaries", async () => {
    const sun = new Picture(1, 1).light(0, 0, 1, Infinity);
    expect(await valuesOf(read(exr({ chromaticities: ACES_AP0 }, sun)))).toEqual([Infinity, Infinity, Infinity]);
    expect(await valuesOf(read(exr({ chromaticities: XYZ, channels: { Y: 1 } }, numbered(1, 1))))).toEqual([
      100, 100, 100,
    ]);
  });

  test.each<[ExrOptions, string]>([
    [{ channels: { BY: 2, RY: 0, Y: 1 }, claims: { BY: { step: 2 }, RY: { step: 2 } } }, "luminance and chroma"],
    [{ channels: { BY: 2, RY: 0, Y: 1 } }, "luminance and chroma"],
    [{ claims: { B: { step: 2 } } }, "sub-sampled"],
    [{ channels: { G: 1, R: 0 } }, "its channels are G, R;"],
    [{ channels: { X: 0, Y: 1, Z: 2 } }, "its channels are X, Y, Z;"],
    [{ channels: { "Layer.R": 0 } }, "its channels are Layer.R;"],
    [{ channels: { A: 0, B: 2, G: 1, R: 0 }, claims: { A: { type: 0 } } }, "integers"],
    [{ claims: { B: { type: 1 } } }, "mix halves and floats"],
    [{ channels: { B: 2, G: 1, R: 0, Z: 0 }, claims: { Z: { type: 1 } }, compression: 4 }, "mix halves and floats"],
    [{ compression: 6 }, "compressed by B44"],
    [{ compression: 99 }, "compressed by an unknown method"],
    [{ flags: 0x10 }, "multi-part"],
    [{ flags: 0x08 }, "deep pixels"],
    [{ chromaticities: Array(8).fill(0) }, "no colour space"],
    [{ displayWindow: [0, 0, 99999, 99999] }, "100000×100000"],
  ])("from an EXR that would be read wrongly is refused by name: %j", (options, cause) =>
    expect(read(exr(options))).rejects.toThrow(cause),
  );

  test("from a file that is cut anywhere is refused", async () => {
    for (const file of [exr({ decreasingY: true }), radianceBytes("-Y 1 +X 300", oldRun([9, 9, 200, 130], 300))])
      for (let length = 4; length < file.length; length++)
        await expect(read(file.subarray(0, length))).rejects.toThrow("cut short");
  });

  test("from an HDR may have the older runs, of any length", async () => {
    await fc.assert(
      fc.asyncProperty(fc.oneof(fc.integer({ min: 1, max: 600 }), fc.constantFrom(256, 257, 258)), async (length) => {
        const row = [...oldRun([128, 64, 0, 129], length), ...oldRun([0, 0, 128, 130], 20)];
        const wanted = new Picture(length + 20, 1).paint((x): Rgb => (x < length ? [1, 0.5, 0] : [0, 0, 2]));
        expect((await read(radianceBytes(`-Y 1 +X ${length + 20}`, row))).rgb).toEqual(wanted.data);
      }),
      SEEDED,
    );
  });

  test.each<[string[], number[]]>([
    [["EXPOSURE=2"], [2, 1, 0.5]],
    [
      ["EXPOSURE= 4.0e+00", "EXPOSURE=0.125"],
      [8, 4, 2],
    ],
    [["COLORCORR=4 2 1"], [1, 1, 1]],
    [[`PRIMARIES= ${REC_2020.join(" ")}`], [5.394, 1.759, 0.845]],
    [
      ["EXPOSURE=0", "PRIMARIES=0 0 0 0 0 0 0 0", "# EXPOSURE=2", "\tEXPOSURE=2"],
      [4, 2, 1],
    ],
  ])("from an HDR with %j is as it was before those", async (lines, wanted) => {
    expect(await valuesOf(read(radianceBytes("-Y 1 +X 1", [128, 64, 32, 131], ...lines)))).toEqual(near(wanted));
  });

  test.each([
    ["damaged", radianceBytes("-Y 1 +X 2", [1, 1, 1, 2])],
    ["damaged", radianceBytes("-Y 1 +X 2", oldRun([200, 0, 0, 128], 3))],
    ["XYZE", radianceBytes("-Y 1 +X 1", [200, 0, 0, 128], "FORMAT=32-bit_rle_xyze")],
    ["stored as -Y -X", radianceBytes("-Y 1 -X 1", [200, 0, 0, 128])],
    ["no pixels", radianceBytes("-Y 0 +X 1", [])],
  ])("from an HDR that would be read wrongly is refused: %s", (cause, file) =>
    expect(read(file)).rejects.toThrow(cause),
  );
});

test("a sky may be tiled and compressed, in either order", async () => {
  const picture = numbered(22, 11);
  for (const options of [{ decreasingY: true }, { tile: 8 }, { tile: 8, decreasingY: true }])
    expect((await asSky(exrFile(picture, deflateSync, options))).rgb).toEqual(picture.data);
});

test.each(["zip-ripmap", "zip-random-mipmap"])("a sky from %s.exr is its full-size level", async (name) => {
  expect((await asSky(fixture(name))).rgb).toEqual(RAMP.data);
});

test("a kernel's PIZ never reaches parse-exr, which damage could catch in a loop", async () => {
  const decode = jest.spyOn(PARSE_EXR, "decode");
  await asKernel(fixture("piz-bottom-up"));
  expect(decode).not.toHaveBeenCalled();
  await asKernel(fixture("zip-bottom-up"));
  expect(decode).toHaveBeenCalledTimes(1);
});

test.each<[ExrOptions, string]>([
  [{ tile: 2 }, "stored in tiles"],
  [{ compression: 9 }, "compressed by DWAB"],
  [{ displayWindow: [0, 0, 2048, 0] }, "the limit is 2048"],
])("a kernel from an EXR with %j is refused by name", (options, cause) =>
  expect(asKernel(exr(options))).rejects.toThrow(cause),
);

import { toCubeFaces } from "../../playground/environment/panorama.js";
import { readPanorama } from "../../playground/environment/readPanorama.js";
import { loadPhotograph } from "../../scripts/photographs.js";
import { encodeRadiance } from "../../scripts/radianceFile.js";
import { exrFile } from "../support/exrFile.js";
import { Picture } from "../support/picture.js";
import { radianceBytes } from "../support/radianceBytes.js";
import { exr } from "./sampleFiles.js";

const radiance = (size: string, ...bytes: number[]): Buffer => radianceBytes(size, bytes);
const read = (bytes: Uint8Array) => readPanorama("sky.hdr", bytes);
const RUNS = [2, 2, 0, 8, 136, 128, 2, 64, 32, 134, 0, 136, 0, 136, 131];

test("a run-length coded .hdr, as most programs write it, is read", async () => {
  const { rgb } = await read(radiance("-Y 1 +X 8", ...RUNS));
  expect([...rgb.subarray(0, 9)]).toEqual([4, 2, 0, 4, 1, 0, 4, 0, 0]);
});

test.each([
  [radiance("-Y 2 +X 8", ...RUNS), "cut short"],
  [radiance("-Y 1 +X 8", 2, 2, 0, 8, 137, 1), "damaged"],
  [radiance("-Y 99999 +X 99999"), "over 16384×8192"],
  [radiance("+Y 1 +X 8", ...RUNS), "rows from the top down"],
])("a wrong .hdr is refused (%#)", async (bytes, message) => {
  await expect(read(bytes)).rejects.toThrow(message);
});

test("a photograph is the same way up, and as bright, from .exr and from .hdr", async () => {
  const [fromExr, fromHdr] = [await read(exr("sunset")), await read(encodeRadiance(loadPhotograph("sunset")))];
  const { abs } = Math;
  const sum = (values: Float32Array): number => values.reduce((total, value) => total + abs(value), 0);
  expect(sum(fromHdr.rgb.map((value, at) => value - fromExr.rgb[at])) / sum(fromExr.rgb)).toBeLessThan(0.01);
  const half = fromExr.rgb.length / 2;
  expect(sum(fromExr.rgb.subarray(half))).toBeGreaterThan(2 * sum(fromExr.rgb.subarray(0, half)));
});

test("the top row is the sky, and NaN, infinite and negative pixels reach the GPU as finite light", () => {
  const { faces } = toCubeFaces({ width: 1, height: 2, rgb: Float32Array.from([1, 1, 1, NaN, Infinity, -5]) });
  const [up, down] = faces.slice(2, 4);
  expect(up[1]).toBeGreaterThan(2 * down[1]);
  expect(faces.every((face) => face.every((value) => value >= 0 && value < 65520))).toBe(true);
});

describe("a cube map is not taken for a panorama", () => {
  /** Each "#" is a face of 2×2 pixels. */
  const laidOut = (...rows: string[]): Picture =>
    new Picture(2 * rows[0].length, 2 * rows.length).paint((x, y) =>
      rows[y >> 1][x >> 1] === "#" ? [1 + x, 1 + y, 1] : [0, 0, 0],
    );
  const asHdr = ({ width, height, data }: Picture): Buffer =>
    encodeRadiance({ width, height, data: [...data].flatMap((value, i) => (i % 3 === 2 ? [value, 1] : value)) });

  test.each([
    ["strip", ["######"]],
    ["strip", [..."######"]],
    ["cross", [".#..", "####", ".#.."]],
    ["cross", [".#.", "###", ".#.", ".#."]],
    ["cross", [".#.", ".#.", "###", ".#."]],
  ])("by its shape: a %s, %j", async (layout, rows) => {
    for (const file of [exrFile(laidOut(...rows)), asHdr(laidOut(...rows))])
      await expect(read(file)).rejects.toThrow(`it is a cube map, a ${layout} of six faces`);
  });

  test("by what an EXR says, which outranks its shape", async () => {
    await expect(read(exrFile(laidOut("##"), undefined, { envmap: 1 }))).rejects.toThrow("it is a cube map");
    expect((await read(exrFile(laidOut("######"), undefined, { envmap: 0 }))).width).toBe(12);
  });

  test.each([[["####", "####", "####"]], [["....", ".##.", "...."]]])(
    "nor a 4:3 picture for a cross: %j",
    async (rows) => expect((await read(asHdr(laidOut(...rows)))).width).toBe(8),
  );
});

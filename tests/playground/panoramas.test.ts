import { readOpenExr } from "../../playground/environment/openExr.js";
import { toCubeFaces } from "../../playground/environment/panorama.js";
import { readRadiance } from "../../playground/environment/radiance.js";
import { loadPhotograph } from "../../scripts/photographs.js";
import { encodeRadiance } from "../../scripts/radianceFile.js";
import { exr } from "./sampleFiles.js";

const radiance = (size: string, ...bytes: number[]): Buffer =>
  Buffer.concat([Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n${size}\n`), Buffer.from(bytes)]);
const RUNS = [2, 2, 0, 8, 136, 128, 2, 64, 32, 134, 0, 136, 0, 136, 131];

test("a run-length coded .hdr, as most programs write it, is read", () => {
  const { rgb } = readRadiance(radiance("-Y 1 +X 8", ...RUNS));
  expect([...rgb.subarray(0, 9)]).toEqual([4, 2, 0, 4, 1, 0, 4, 0, 0]);
});

test.each([
  [radiance("-Y 2 +X 8", ...RUNS), "cut short"],
  [radiance("-Y 1 +X 8", 2, 2, 0, 8, 137, 1), "damaged"],
  [radiance("-Y 99999 +X 99999"), "over 16384×8192"],
  [radiance("+Y 1 +X 8", ...RUNS), "rows from the top down"],
])("a wrong .hdr is refused (%#)", (bytes, message) => {
  expect(() => readRadiance(bytes)).toThrow(message);
});

test("a photograph is the same way up, and as bright, from .exr and from .hdr", () => {
  const [fromExr, fromHdr] = [
    readOpenExr(Uint8Array.from(exr("sunset"))),
    readRadiance(encodeRadiance(loadPhotograph("sunset"))),
  ];
  const { abs } = Math;
  const sum = (values: Float32Array): number => values.reduce((total, value) => total + abs(value), 0);
  expect(sum(fromHdr.rgb.map((value, at) => value - fromExr.rgb[at])) / sum(fromExr.rgb)).toBeLessThan(0.01);
  const half = fromExr.rgb.length / 2;
  expect(sum(fromExr.rgb.subarray(0, half))).toBeGreaterThan(2 * sum(fromExr.rgb.subarray(half)));
});

test("the top row is the sky, and NaN, infinite and negative pixels reach the GPU as finite light", () => {
  const { faces } = toCubeFaces({ width: 1, height: 2, rgb: Float32Array.from([NaN, Infinity, -5, 1, 1, 1]) });
  const [up, down] = faces.slice(2, 4);
  expect(up[1]).toBeGreaterThan(2 * down[1]);
  expect(faces.every((face) => face.every((value) => value >= 0 && value < 65520))).toBe(true);
});

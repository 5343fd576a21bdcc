// No library reads Radiance's older run-length coding: Babylon's, three's, hdrify and parse-hdr refuse or misread it.
// Errors' messages say what is wrong with "it".
import type { LinearImage, SizeCheck } from "./linearImage.js";
import { convertToRec709, isColorSpace } from "./primaries.js";

const LONGEST_HEADER = 65536;
const DAMAGED = "its pixels are damaged";

export const isRadiance = (bytes: Uint8Array): boolean => bytes[0] === 0x23 && bytes[1] === 0x3f;

/** The numbers of each line that sets a variable. */
const valuesOf = (header: string, variable: string): number[][] =>
  [...header.matchAll(new RegExp(`^${variable}=(.*)`, "gm"))].map(([, text]) => text.trim().split(/\s+/).map(Number));

/** What each channel has been multiplied by. Some programs write 0 for "not set". */
function gainsOf(header: string): number[] {
  return [0, 1, 2].map((channel) =>
    [...valuesOf(header, "EXPOSURE").map(([all]) => all), ...valuesOf(header, "COLORCORR").map((each) => each[channel])]
      .filter((factor) => factor > 0 && factor < Infinity)
      .reduce((product, factor) => product * factor, 1),
  );
}

/** Each call gives the next row's RGBE bytes. */
function rowReader(bytes: Uint8Array, start: number, width: number): () => Uint8Array {
  const row = new Uint8Array(4 * width);
  let at = start;
  const next = (): number => {
    if (at >= bytes.length) throw new Error("it is cut short");
    return bytes[at++];
  };

  function readRuns(channel: number): void {
    for (let x = 0; x < width;) {
      const code = next();
      const end = x + (code > 128 ? code - 128 : code);
      if (end === x || end > width) throw new Error(DAMAGED);
      const repeated = code > 128 ? next() : undefined;
      while (x < end) row[4 * x++ + channel] = repeated ?? next();
    }
  }

  /** In the older coding, 1, 1, 1, n repeats a pixel. Several in a row are the digits of one count, lowest first. */
  function readPixels(): void {
    for (let i = 0, digit = 1; i < row.length;) {
      for (let channel = 0; channel < 4; channel++) row[i + channel] = next();
      if (row[i] === 1 && row[i + 1] === 1 && row[i + 2] === 1) {
        const end = i + 4 * digit * row[i + 3];
        if (i === 0 || !(end <= row.length)) throw new Error(DAMAGED);
        for (; i < end; i++) row[i] = row[i - 4];
        digit *= 256;
      } else {
        i += 4;
        digit = 1;
      }
    }
  }

  return () => {
    if (bytes[at] === 2 && bytes[at + 1] === 2 && bytes[at + 2] * 256 + bytes[at + 3] === width) {
      at += 4;
      for (let channel = 0; channel < 4; channel++) readRuns(channel);
    } else readPixels();
    return row;
  };
}

export function readRadianceHeader(bytes: Uint8Array): { header: string; width: number; height: number } {
  if (!isRadiance(bytes)) throw new Error("it is not a Radiance picture");
  const text = new TextDecoder("latin1").decode(bytes.subarray(0, LONGEST_HEADER));
  const parts = /^[^]*?\n\n([-+][XY]) +(\d+) +([-+][XY]) +(\d+)\n/.exec(text);
  if (!parts) throw new Error("its Radiance header is cut short or damaged");
  const [header, height, width] = [parts[0], Number(parts[2]), Number(parts[4])];
  if (/^FORMAT=.*xyze/m.test(header)) throw new Error("its pixels are XYZE; save it as RGBE");
  if (parts[1] + parts[3] !== "-Y+X")
    throw new Error(`it is stored as ${parts[1]} ${parts[3]}; save it with its rows from the top down, as -Y +X`);
  if (width * height === 0) throw new Error("it has no pixels");
  return { header, width, height };
}

export function readRadiance(bytes: Uint8Array, checkSize: SizeCheck): LinearImage {
  const { header, width, height } = readRadianceHeader(bytes);
  checkSize(width, height);

  const nextRow = rowReader(bytes, header.length, width);
  const gains = gainsOf(header);
  const rgb = new Float32Array(3 * width * height);
  for (let y = height - 1; y >= 0; y--) {
    const row = nextRow();
    for (let x = 0; x < width; x++) {
      const scale = row[4 * x + 3] && 2 ** (row[4 * x + 3] - 136);
      for (let channel = 0; channel < 3; channel++)
        rgb[3 * (y * width + x) + channel] = (row[4 * x + channel] * scale) / gains[channel];
    }
  }
  // Here too, zeros stand for "not set".
  const primaries = valuesOf(header, "PRIMARIES").at(-1);
  if (primaries && isColorSpace(primaries)) convertToRec709(rgb, primaries);
  return { width, height, rgb };
}

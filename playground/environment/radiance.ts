// Babylon's own reader takes a file that is cut short for a black one.
import type { Panorama } from "./panorama.js";

const MAX_PIXELS = 16384 * 8192;
const LONGEST_HEADER = 65536;

export function readRadiance(bytes: Uint8Array): Panorama {
  const header = /^#\?[^]*?\n\n-Y (\d+) \+X (\d+)\n/.exec(
    new TextDecoder("latin1").decode(bytes.subarray(0, LONGEST_HEADER)),
  );
  if (!header || header[0].includes("xyze"))
    throw new Error("it is not a Radiance RGBE picture with its rows from the top down");
  const [height, width] = [Number(header[1]), Number(header[2])];
  if (!(width * height > 0 && width * height <= MAX_PIXELS))
    throw new Error(`its size, ${width}×${height}, is empty or over 16384×8192`);

  let at = header[0].length;
  const next = (): number => {
    if (at >= bytes.length) throw new Error("it is cut short");
    return bytes[at++];
  };
  const row = new Uint8Array(4 * width);

  function readRuns(channel: number): void {
    for (let x = 0; x < width;) {
      const code = next();
      const end = x + (code > 128 ? code - 128 : code);
      if (end === x || end > width) throw new Error("its pixels are damaged");
      const repeated = code > 128 ? next() : undefined;
      while (x < end) row[4 * x++ + channel] = repeated ?? next();
    }
  }

  const rgb = new Float32Array(3 * width * height);
  for (let y = 0; y < height; y++) {
    if (bytes[at] === 2 && bytes[at + 1] === 2 && bytes[at + 2] * 256 + bytes[at + 3] === width) {
      at += 4;
      for (let channel = 0; channel < 4; channel++) readRuns(channel);
    } else {
      for (let index = 0; index < row.length; index++) row[index] = next();
    }
    for (let x = 0; x < width; x++) {
      const scale = row[4 * x + 3] && 2 ** (row[4 * x + 3] - 136);
      for (let channel = 0; channel < 3; channel++) rgb[3 * (y * width + x) + channel] = row[4 * x + channel] * scale;
    }
  }
  return { width, height, rgb };
}

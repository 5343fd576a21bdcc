// Babylon's own reader fetches its inflate from a CDN, and never answers on DWA compression.
import parseExr from "parse-exr";
import type { Panorama } from "./panorama.js";

const FLOAT_PIXELS = 1015;
const MAGIC = [0x76, 0x2f, 0x31, 0x01];

function decode(buffer: ArrayBuffer): ReturnType<typeof parseExr> {
  try {
    return parseExr(buffer, FLOAT_PIXELS);
  } catch (cause) {
    throw new Error(`it is cut short, damaged or of a rare kind (${(cause as Error).message})`, { cause });
  }
}

export function readOpenExr(bytes: Uint8Array<ArrayBuffer>): Panorama {
  if (MAGIC.some((byte, at) => bytes[at] !== byte)) throw new Error("it is not an OpenEXR picture");
  const { width, height, data } = decode(bytes.buffer);
  const channels = data.length / (width * height);
  const rgb = new Float32Array(3 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const from = channels * ((height - 1 - y) * width + x);
      for (let channel = 0; channel < 3; channel++)
        rgb[3 * (y * width + x) + channel] = data[from + (channel % channels)];
    }
  }
  return { width, height, rgb };
}

// A library unpacks the pixels. What it would get wrong without a word is either put right or refused here.
// Errors' messages say what is wrong with "it".
import type { ExrDecoder } from "./exrDecoder.js";
import { readExrHeader, type ExrHeader } from "./exrHeader.js";
import type { LinearImage, SizeCheck } from "./linearImage.js";
import { plainExr } from "./plainExr.js";
import { convertToRec709, isColorSpace } from "./primaries.js";

export interface ExrImage extends LinearImage {
  readonly projection: ExrHeader["projection"];
}

/** These pack bytes. With the others, the decoders take every channel to be of one type. */
const BYTEWISE_COMPRESSIONS = ["none", "RLE", "ZIPS", "ZIP"];

function checkChannels({ channels, compression }: ExrHeader): void {
  const names = channels.map(({ name }) => name);
  const has = (name: string): boolean => names.includes(name);
  const isRgb = [..."RGB"].every(has);
  if (!isRgb && (has("RY") || has("BY")))
    throw new Error("it is stored as luminance and chroma (Y, RY, BY); save it as RGB");
  if (channels.some(({ isSubsampled }) => isSubsampled)) throw new Error("it has sub-sampled channels; save it as RGB");
  const colors = channels.filter(({ name }) => /^[RGBY]$/.test(name));
  // Beside an X, a Y is not the whole picture.
  const isGrey = colors.length === 1 && (has("R") || (has("Y") && !has("X")));
  if (!isRgb && !isGrey)
    throw new Error(`its channels are ${names.slice(0, 8).join(", ")}${names[8] ? "…" : ""}; save it as R, G and B`);
  if (channels.some(({ type }) => type !== 1 && type !== 2))
    throw new Error("it has a channel of integers; save it with halves or floats only");
  if ((BYTEWISE_COMPRESSIONS.includes(compression) ? colors : channels).some(({ type }) => type !== colors[0].type))
    throw new Error("its channels mix halves and floats; save it with one or the other");
}

function checkWindows({ displayWindow, dataWindow }: ExrHeader, checkSize: SizeCheck): void {
  for (const { width, height } of [displayWindow, dataWindow]) checkSize(width, height);
}

function check(header: ExrHeader, decoder: ExrDecoder, checkSize: SizeCheck): void {
  checkChannels(header);
  if (!decoder.compressions.includes(header.compression))
    throw new Error(`it is compressed by ${header.compression}; save it with ZIP or PIZ`);
  if (header.isTiled && !decoder.readsTiles) throw new Error("it is stored in tiles; save it as scan lines");
  if (header.chromaticities && !isColorSpace(header.chromaticities))
    throw new Error("its chromaticities describe no colour space");
  checkWindows(header, checkSize);
}

/** The stored pixels in the picture's frame, which is black where there are none. */
function framed(values: Float32Array, { dataWindow: data, displayWindow: frame }: ExrHeader): Float32Array {
  const channels = values.length / (data.width * data.height);
  const [left, bottom] = [data.left - frame.left, frame.top + frame.height - data.top - data.height];
  const rgb = new Float32Array(3 * frame.width * frame.height);
  for (let y = Math.max(bottom, 0); y < Math.min(bottom + data.height, frame.height); y++) {
    for (let x = Math.max(left, 0); x < Math.min(left + data.width, frame.width); x++) {
      const from = channels * ((y - bottom) * data.width + x - left);
      for (let channel = 0; channel < 3; channel++)
        rgb[3 * (y * frame.width + x) + channel] = values[from + (channel % channels)];
    }
  }
  return rgb;
}

function namingDamage<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw cause instanceof RangeError ? new Error("it is cut short or damaged", { cause }) : cause;
  }
}

export function checkExrSize(bytes: Uint8Array, checkSize: SizeCheck): void {
  namingDamage(() => checkWindows(readExrHeader(bytes), checkSize));
}

function prepare(bytes: Uint8Array, decoder: ExrDecoder, checkSize: SizeCheck): [ExrHeader, ArrayBuffer] {
  const header = readExrHeader(bytes);
  check(header, decoder, checkSize);
  return [header, plainExr(bytes, header)];
}

async function unpack(plain: ArrayBuffer, decoder: ExrDecoder, { compression }: ExrHeader): Promise<Float32Array> {
  try {
    return await decoder.decode(plain, compression);
  } catch (cause) {
    throw new Error(`its pixels could not be unpacked (compression: ${compression})`, { cause });
  }
}

export async function readOpenExr(bytes: Uint8Array, decoder: ExrDecoder, checkSize: SizeCheck): Promise<ExrImage> {
  const [header, plain] = namingDamage(() => prepare(bytes, decoder, checkSize));
  const values = await unpack(plain, decoder, header);
  const rgb = framed(values, header);
  const isGrey = values.length === header.dataWindow.width * header.dataWindow.height;
  if (header.chromaticities && !isGrey) convertToRec709(rgb, header.chromaticities);
  return { width: header.displayWindow.width, height: header.displayWindow.height, rgb, projection: header.projection };
}

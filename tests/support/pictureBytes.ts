// Picture files of several formats, for the tests of what the bloom loads.
import { crc32, deflateSync } from "node:zlib";

export const dataUrlOf = (bytes: Uint8Array, type = "application/octet-stream"): string =>
  `data:${type};base64,${Buffer.from(bytes).toString("base64")}`;

const bigEndian = (value: number, length = 4) =>
  Buffer.from(value.toString(16).padStart(2 * length, "0"), "hex") as Buffer;
const littleEndian = (value: number, length = 4) => bigEndian(value, length).reverse();
const joined = (...parts: (string | Uint8Array | number[])[]) =>
  Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : Buffer.from(part))));
const zeros = (length: number) => new Uint8Array(length);

/** A whole, black PNG of one bit a pixel, which packs into very few bytes. */
export function blackPng(width: number, height: number): Buffer {
  const chunk = (name: string, body: Uint8Array) =>
    joined(bigEndian(body.length), name, body, bigEndian(crc32(joined(name, body))));
  return joined(
    "\x89PNG\r\n\x1a\n",
    chunk("IHDR", joined(bigEndian(width), bigEndian(height), [1, 0, 0, 0, 0])),
    chunk("IDAT", deflateSync(zeros(height * (1 + Math.ceil(width / 8))))),
    chunk("IEND", zeros(0)),
  );
}

/** `bgra` starts with the bottom row. */
export const tgaFile = (width: number, height: number, bgra: number[] = []): Buffer =>
  joined([0, 0, 2], zeros(9), littleEndian(width, 2), littleEndian(height, 2), [32, 8], bgra);

/** `bgr` starts with the top row. */
export function ddsFile(width: number, height: number, bgr: number[] = []): Buffer {
  const words = (...values: number[]) => joined(...values.map((value) => littleEndian(value)));
  const pixelFormat = words(32, 0x40, 0, 24, 0xff0000, 0xff00, 0xff, 0);
  return joined("DDS ", words(124, 0x1007, height, width), zeros(56), pixelFormat, words(0x1000), zeros(16), bgr);
}

const box = (name: string, ...body: (string | Uint8Array)[]) =>
  joined(bigEndian(8 + joined(...body).length), name, ...body);

/** By format, the start of a file that claims a size. No pixels follow. */
export const HEADERS: Record<string, (width: number, height: number) => Buffer> = {
  png: (width, height) => blackPng(width, height).subarray(0, 33),
  jpg: (width, height) =>
    joined("\xff\xd8\xff\xe0\0\x04\0\0\xff\xc2\0\x0b\x08", bigEndian(height, 2), bigEndian(width, 2), [1, 1, 17, 0]),
  gif: (width, height) => joined("GIF89a", littleEndian(width, 2), littleEndian(height, 2), zeros(3)),
  webp: (width, height) =>
    joined("RIFF\x16\0\0\0WEBPVP8X\x0a\0\0\0", zeros(4), littleEndian(width - 1, 3), littleEndian(height - 1, 3)),
  bmp: (width, height) =>
    joined("BM", zeros(12), littleEndian(40), littleEndian(width), littleEndian(height), zeros(28)),
  avif: (width, height) =>
    joined(
      box("ftyp", "avif", zeros(4), "mif1"),
      box("meta", zeros(4), box("iprp", box("ipco", box("ispe", zeros(4), bigEndian(width), bigEndian(height))))),
    ),
  dds: (width, height) => ddsFile(width, height),
  ktx: (width, height) =>
    joined("\xabKTX 20\xbb\r\n\x1a\n", zeros(8), littleEndian(width), littleEndian(height), zeros(52)),
  basis: (width, height) =>
    joined("sB", zeros(63), littleEndian(77), zeros(8 + 5), littleEndian(width, 2), littleEndian(height, 2), zeros(14)),
  tga: (width, height) => tgaFile(width, height),
};

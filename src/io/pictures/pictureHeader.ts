// What a picture's file says of itself, so that one that is too large is refused before any pixel is unpacked.
// Errors' messages say what is wrong with "it".
import { imageMeta } from "image-meta";
import { isOpenExr, viewOf } from "./exrHeader.js";
import type { SizeCheck } from "./linearImage.js";
import { checkExrSize } from "./openExr.js";
import { isRadiance, readRadianceHeader } from "./radiance.js";

/** In pixels. These are unpacked into floats, on the page's own thread. */
const LARGEST_HDR_SIDE = 4096;
/** An SVG's first element may follow a long comment. */
const LONGEST_SVG_PROLOGUE = 65536;
const TGA_HEADER_BYTES = 18;
/** With a palette, in colour and in grey, and then the same three with run lengths. */
const TGA_IMAGE_TYPES = [1, 2, 3, 9, 10, 11];

export const LARGEST_FILE_MIB = 256;
export const LARGEST_FILE_BYTES = LARGEST_FILE_MIB * 2 ** 20;

export const fileTooLong = (): Error => new Error(`its file is over the limit of ${LARGEST_FILE_MIB} MiB`);

export function limitedTo(largestSide: number): SizeCheck {
  return (width, height) => {
    if (width > largestSide || height > largestSide)
      throw new Error(`it is ${width}×${height}, and the limit is ${largestSide} pixels a side`);
  };
}

const startOf = (bytes: Uint8Array, length: number): string => new TextDecoder().decode(bytes.subarray(0, length));

/** The library does not know Basis files. The header points to a table of slices, whose first is the picture. */
function basisHeader(bytes: Uint8Array): { type: string; width: number; height: number } {
  const view = viewOf(bytes);
  const slice = view.getUint32(65, true);
  return { type: "basis", width: view.getUint16(slice + 5, true), height: view.getUint16(slice + 7, true) };
}

/** A TGA file has no signature, and the library knows only those with no image ID and no palette. */
function tgaHeader(bytes: Uint8Array): { type: string; width: number; height: number } | undefined {
  const [, hasPalette, imageType] = bytes;
  if (bytes.length < TGA_HEADER_BYTES || hasPalette > 1 || !TGA_IMAGE_TYPES.includes(imageType)) return undefined;
  const view = viewOf(bytes);
  return { type: "tga", width: view.getUint16(12, true), height: view.getUint16(14, true) };
}

function headerOf(bytes: Uint8Array): { type?: string; width: number; height: number } {
  try {
    return startOf(bytes, 2) === "sB" ? basisHeader(bytes) : imageMeta(bytes);
  } catch (cause) {
    const tga = tgaHeader(bytes);
    if (tga) return tga;
    throw new Error("it is not an image, or its header is damaged", { cause });
  }
}

/**
 * Throws unless the file is a picture within the limit. Returns its format as the usual ending, such as "png".
 * Only a browser can work out an SVG's size, so whoever draws an SVG checks that.
 */
export function checkPictureFile(bytes: Uint8Array, largestSide: number): string {
  const checkHdrSize = limitedTo(Math.min(largestSide, LARGEST_HDR_SIDE));
  if (isOpenExr(bytes)) {
    checkExrSize(bytes, checkHdrSize);
    return "exr";
  }
  if (isRadiance(bytes)) {
    const { width, height } = readRadianceHeader(bytes);
    checkHdrSize(width, height);
    return "hdr";
  }
  if (/^\s*(?=<)[^]*<svg[\s>]/.test(startOf(bytes, LONGEST_SVG_PROLOGUE))) return "svg";
  const { type, width, height } = headerOf(bytes);
  limitedTo(largestSide)(width, height);
  return type!;
}

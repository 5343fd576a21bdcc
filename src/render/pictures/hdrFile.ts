// Babylon 7 lacks the reader, and a named import would stop a bundler before our error on the version can show.
import * as exrLoader from "@babylonjs/core/Materials/Textures/Loaders/exrTextureLoader.js";
import { PARSE_EXR, type ExrDecoder } from "../../io/pictures/exrDecoder.js";
import type { LinearImage } from "../../io/pictures/linearImage.js";
import { readOpenExr } from "../../io/pictures/openExr.js";
import { limitedTo } from "../../io/pictures/pictureHeader.js";
import { readRadiance } from "../../io/pictures/radiance.js";
import type { PictureFile } from "./fetchPicture.js";

/**
 * A picture is read on the page's own thread, which a damaged PIZ or DWA file could freeze in parse-exr. So Babylon
 * unpacks PIZ. It must unpack nothing else: for ZIP and PXR24 it would fetch a script from a CDN.
 */
const IN_PAGE_EXR: ExrDecoder = {
  compressions: ["none", "RLE", "ZIPS", "ZIP", "PIZ", "PXR24"],
  readsTiles: false,
  async decode(file, compression) {
    if (compression !== "PIZ") return PARSE_EXR.decode(file, compression);
    const { data } = await exrLoader.ReadExrDataAsync(file);
    if (!data) throw new Error("Babylon gave no pixels.");
    return data;
  },
};

export const isHdrFile = ({ format }: PictureFile): boolean => format === "hdr" || format === "exr";

export async function readHdrFile({ bytes, format, largestSide }: PictureFile): Promise<LinearImage> {
  const checkSize = limitedTo(largestSide);
  return format === "hdr" ? readRadiance(bytes, checkSize) : readOpenExr(bytes, IN_PAGE_EXR, checkSize);
}

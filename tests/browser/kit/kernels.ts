// A picture as each kind of thing that `glareTexture` takes.
import * as B from "@babylonjs/core";
import { exrFile } from "../../support/exrFile.js";
import { lopsidedKernel } from "../../support/glare.js";
import type { Picture } from "../../support/picture.js";

const urlOf = (...parts: BlobPart[]) => URL.createObjectURL(new Blob(parts));
const rowsFromTop = ({ height }: Picture) => Array.from({ length: height }, (_, row) => height - 1 - row);
const pixelsOf = (picture: Picture, y: number) => Array.from({ length: picture.width }, (_, x) => picture.at(x, y));

export function floatTexture({ width, height, data }: Picture, scene: B.Scene): B.RawTexture {
  const rgba = Float32Array.from({ length: 4 * width * height }, (_, i) => (i % 4 === 3 ? 1 : data[i - (i >> 2)]));
  const { TEXTURE_NEAREST_SAMPLINGMODE: nearest, TEXTURETYPE_FLOAT: float } = B.Constants;
  const texture = B.RawTexture.CreateRGBATexture(rgba, width, height, scene, false, false, nearest, float);
  return Object.assign(texture, { gammaSpace: false });
}

/** With a gamma of 2.2, and its brightest channel white. */
export function imageUrl(picture: Picture, type = "image/png"): string {
  const { width, height } = picture;
  const peak = picture.peak();
  const bytes = rowsFromTop(picture).flatMap((y) =>
    pixelsOf(picture, y).flatMap((color) => [...color.map((channel) => 255 * (channel / peak) ** (1 / 2.2)), 255]),
  );
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d").putImageData(new ImageData(Uint8ClampedArray.from(bytes), width), 0, 0);
  return canvas.toDataURL(type, 1);
}

/** Ghosts, a halo and glare, strong enough to show in a small view. */
export const lensLook = () =>
  ({
    ghostIntensity: 1,
    haloIntensity: 0.5,
    haloRadius: 200,
    glareTexture: imageUrl(lopsidedKernel()),
    glareResolution: 256,
    glareSize: 400,
  }) as const;

/** Its rows are run-length encoded, as one run of literals each. So it is at most 128 wide. */
export function radianceUrl(picture: Picture): string {
  const { width, height } = picture;
  const rows = rowsFromTop(picture).flatMap((y) => {
    const pixels = pixelsOf(picture, y).map((color) => {
      const exponent = Math.floor(Math.log2(Math.max(...color, 1e-30))) + 1;
      return [...color.map((channel) => Math.floor(channel * 2 ** (8 - exponent))), exponent + 128];
    });
    return [2, 2, 0, width, ...[0, 1, 2, 3].flatMap((part) => [width, ...pixels.map((pixel) => pixel[part])])];
  });
  return urlOf(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`, Uint8Array.from(rows));
}

export const exrUrl = (picture: Picture): string => urlOf(exrFile(picture));

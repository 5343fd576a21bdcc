// A texture or a URL as linear light on the CPU. Errors' messages say what is wrong with "it".
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { ReadExrDataAsync } from "@babylonjs/core/Materials/Textures/Loaders/exrTextureLoader.js";
import type { ProceduralTexture } from "@babylonjs/core/Materials/Textures/Procedurals/proceduralTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { HDRTools } from "@babylonjs/core/Misc/HighDynamicRange/hdr.js";
import { Tools } from "@babylonjs/core/Misc/tools.js";
import { readFloats } from "../../babylon/readFloats.js";
import type { Pair } from "../../plan/grid.js";
import { checkSize, type LinearImage } from "./kernelImage.js";
import type { PassDrawer } from "./passDrawer.js";
import { COPY_IMAGE } from "./shaders.js";
import { until } from "./waiting.js";

const RADIANCE_MAGIC = [0x23, 0x3f];
const EXR_MAGIC = [0x76, 0x2f, 0x31, 0x01];

/** Takes the first three channels, and turns the rows over if they start at the top. */
function imageOf([width, height]: Pair, values: Float32Array, startsAtTop = false): LinearImage {
  const channels = values.length / (width * height);
  const rgb = new Float32Array(3 * width * height);
  for (let y = 0, i = 0; y < height; y++) {
    const row = (startsAtTop ? height - 1 - y : y) * width;
    for (let x = 0; x < width; x++)
      for (let channel = 0; channel < 3; channel++) rgb[i++] = values[channels * (row + x) + (channel % channels)];
  }
  return { width, height, rgb };
}

function readRadiance(bytes: Uint8Array): LinearImage {
  // Babylon throws plain text.
  const decode = <Result>(read: () => Result): Result => {
    try {
      return read();
    } catch (cause) {
      throw new Error(`Babylon cannot read this Radiance file (${(cause as Error).message ?? cause})`, { cause });
    }
  };
  const header = decode(() => HDRTools.RGBE_ReadHeader(bytes));
  checkSize(header.width, header.height);
  const values = decode(() => HDRTools.RGBE_ReadPixels(bytes, header));
  return imageOf([header.width, header.height], values, true);
}

async function readExr(buffer: ArrayBuffer): Promise<LinearImage> {
  const decoded = await ReadExrDataAsync(buffer).catch(() => null);
  if (!decoded?.data)
    throw new Error("Babylon cannot read this OpenEXR file: it is damaged, or tiled, or compressed by DWA or B44");
  checkSize(decoded.width, decoded.height);
  return imageOf([decoded.width, decoded.height], decoded.data);
}

/** In place. What is transparent has no light, where the texture says that its alpha counts. */
function toLinear(rgba: Float32Array, texture: BaseTexture, isExactSrgb: boolean): void {
  const color = new Color3();
  const { gammaSpace, hasAlpha } = texture;
  for (let i = 0; (gammaSpace || hasAlpha) && i < rgba.length; i += 4) {
    color.fromArray(rgba, i);
    if (hasAlpha) color.scaleInPlace(rgba[i + 3]);
    // A power would make NaN of a negative channel, which counts as 0.
    if (gammaSpace) color.maximizeInPlaceFromFloats(0, 0, 0).toLinearSpaceToRef(color, isExactSrgb);
    color.toArray(rgba, i);
  }
}

/** By a draw, because `readPixels` cannot read compressed textures, nor several formats. */
async function readTexture(texture: BaseTexture, drawer: PassDrawer, signal: AbortSignal): Promise<LinearImage> {
  if (texture.isCube || texture.is3D || texture.is2DArray) throw new Error("it is not a 2D texture");
  const isSettled = (): boolean => texture.isReady() || texture.loadingError || !texture.getInternalTexture();
  await until(() => drawer.compile([COPY_IMAGE]) && isSettled(), signal);
  if (texture.loadingError) throw new Error("it could not be loaded as a picture");
  const source = texture.getInternalTexture();
  if (!source) throw new Error("it has no picture, or has been disposed");
  const size: Pair = [source.width, source.height];
  checkSize(...size);

  // It is ready as soon as its shader is, and the scene may not have drawn it yet.
  if ("onGeneratedObservable" in texture) (texture as ProceduralTexture).render();
  const engine = drawer.scene.getEngine();
  const target = drawer.createTarget(size, "bloom glare picture");
  try {
    const rgba = await readFloats(engine, target, () => drawer.draw(COPY_IMAGE, source, { targetSize: size }, target));
    toLinear(rgba, texture, engine.useExactSrgbConversions);
    return imageOf(size, rgba);
  } finally {
    target.dispose();
  }
}

export async function readImage(
  source: BaseTexture | string,
  drawer: PassDrawer,
  signal: AbortSignal,
): Promise<LinearImage> {
  if (typeof source !== "string") return readTexture(source, drawer, signal);
  const buffer = await Tools.LoadFileAsync(source).catch((cause: unknown) => {
    throw new Error("it could not be loaded", { cause });
  });
  signal.throwIfAborted();
  // By the bytes, since a blob's URL has no ending.
  const bytes = new Uint8Array(buffer);
  const startsWith = (magic: number[]): boolean => magic.every((byte, at) => bytes[at] === byte);
  if (startsWith(RADIANCE_MAGIC)) return readRadiance(bytes);
  if (startsWith(EXR_MAGIC)) return readExr(buffer);
  // Babylon never answers on a data URL that is not in base 64.
  const type = /^data:([^;,]*)/.exec(source)?.[1];
  const url = type === undefined ? source : URL.createObjectURL(new Blob([buffer], { type }));
  // Its `loadingError` is reported, so Babylon need not log it.
  const texture = new Texture(url, drawer.scene.getEngine(), { noMipmap: true, onError: () => undefined });
  texture.hasAlpha = true;
  try {
    return await readTexture(texture, drawer, signal);
  } finally {
    texture.dispose();
    if (url !== source) URL.revokeObjectURL(url);
  }
}

// Pictures as textures that are ready. Errors' messages say what is wrong with "it".
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { readAsDataUrl } from "../../io/readFile.js";
import { quote } from "../../settings/errors.js";
import { decodeBitmap } from "./decodeBitmap.js";
import { fetchPicture, type PictureFile } from "./fetchPicture.js";
import { halfFloatTexture } from "./halfFloatTexture.js";
import { isHdrFile, readHdrFile } from "./hdrFile.js";
import { until } from "./waiting.js";

/** In pixels, unless an effect sets a lower limit. Every WebGPU device takes this size. */
export const LARGEST_PICTURE_SIDE = 8192;

const READ_BY_BABYLON = ["basis", "dds", "ktx", "tga"];

/** Babylon shares one picture among all textures of one URL, so each of ours gets a number. */
let texturesMade = 0;

/** How a message names a setting and its picture. */
export function describePicture(setting: string, source: BaseTexture | string): string {
  return `${setting} ${quote(typeof source === "string" ? source : source.name || source)}`;
}

const unchecked = new WeakSet<BaseTexture>();

/** Call for a texture that was made under `useDelayedTextureLoading`, from a file that nobody has looked at. */
export function checkBeforeLoading(texture: BaseTexture): void {
  unchecked.add(texture);
}

/** Asking such a texture `isReady()` would load it, with no check. */
export function isUnchecked(texture: BaseTexture): texture is Texture {
  return texture.delayLoadState === Constants.DELAYLOADSTATE_NOTLOADED && unchecked.has(texture);
}

async function checkFileOf(texture: Texture, largestSide: number, signal: AbortSignal): Promise<void> {
  const url = texture.url || texture.name;
  const { bytes, format } = await fetchPicture(url, largestSide, signal);
  if (format !== "svg") return;
  (await decodeBitmap({ bytes, format, largestSide })).close();
  // Babylon never answers on a data URL that is not in base 64.
  if (url.startsWith("data:")) texture.url = await readAsDataUrl(new Blob([bytes], { type: "image/svg+xml" }));
}

/** Resolves when the texture can be drawn. One that is unchecked is loaded, if its file is within the limit. */
export async function whenLoaded(texture: BaseTexture, largestSide: number, signal: AbortSignal): Promise<void> {
  if (texture.isCube || texture.is3D || texture.is2DArray) throw new Error("it is not a 2D texture");
  if (isUnchecked(texture)) await checkFileOf(texture, largestSide, signal);
  await until(() => texture.isReady() || texture.loadingError || !texture.getInternalTexture(), signal);
  if (texture.loadingError) throw new Error("it could not be loaded as a picture");
  if (!texture.getInternalTexture()) throw new Error("it has no picture, or has been disposed");
}

async function startTexture(file: PictureFile, engine: AbstractEngine, signal: AbortSignal): Promise<BaseTexture> {
  if (isHdrFile(file)) {
    const image = await readHdrFile(file);
    signal.throwIfAborted();
    return new BaseTexture(engine, halfFloatTexture(engine, image));
  }
  // With "data:" in front, Babylon takes the buffer and fetches nothing.
  const url = `data:bloom picture ${++texturesMade}`;
  // Its `loadingError` is reported, so Babylon need not log it.
  const onError = (): void => undefined;
  if (READ_BY_BABYLON.includes(file.format))
    return new Texture(`${url}.${file.format}`, engine, { buffer: file.bytes, onError });
  const bitmap = await decodeBitmap(file);
  if (signal.aborted) bitmap.close();
  signal.throwIfAborted();
  const texture = new Texture(url, engine, { buffer: bitmap, invertY: false, onError });
  // Until then, Babylon needs it to restore a lost context.
  texture.onDisposeObservable.add(() => bitmap.close());
  return texture;
}

/** The texture belongs to no scene, so no scene waits for it. The caller disposes of it. */
export async function textureOfFile(
  file: PictureFile,
  engine: AbstractEngine,
  signal: AbortSignal,
): Promise<BaseTexture> {
  const texture = await startTexture(file, engine, signal);
  try {
    await whenLoaded(texture, file.largestSide, signal);
    return texture;
  } catch (error) {
    texture.dispose();
    throw error;
  }
}

/** The caller disposes of the texture, unless it is the one that was passed. */
export async function loadTexture(
  source: BaseTexture | string,
  engine: AbstractEngine,
  signal: AbortSignal,
): Promise<BaseTexture> {
  if (typeof source === "string")
    return textureOfFile(await fetchPicture(source, LARGEST_PICTURE_SIDE, signal), engine, signal);
  await whenLoaded(source, LARGEST_PICTURE_SIDE, signal);
  return source;
}

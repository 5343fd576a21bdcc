// The pixels of a texture that has no file. Babylon would store them through a canvas, which clips floats to 8 bits
// and darkens what is transparent.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { GenerateBase64StringFromPixelData } from "@babylonjs/core/Misc/copyTools.js";
import { DecodeBase64ToBinary, EncodeArrayBufferToBase64 } from "@babylonjs/core/Misc/stringTools.js";
import { ToHalfFloat } from "@babylonjs/core/Misc/textureTools.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { checkLike } from "./checkLike.js";

const { TEXTURETYPE_UNSIGNED_BYTE, TEXTURETYPE_FLOAT, TEXTURETYPE_HALF_FLOAT, TEXTUREFORMAT_RGBA } = Constants;

type Values = Uint8Array | Float32Array;

/** RGBA in base 64, in the GPU's order of rows. Half floats are stored as floats. */
export interface StoredPixels {
  readonly width: number;
  readonly height: number;
  /** One of Babylon's `TEXTURETYPE` constants. */
  readonly type: number;
  readonly data: string;
}

/** A picture that is opaque, has 8 bits and is no sRGB buffer is a PNG, where Babylon looks for one. */
export type PixelMembers = { base64String: string } | { pixels: StoredPixels; isSrgb?: true };

const isFloat = (type: number): boolean => type === TEXTURETYPE_FLOAT || type === TEXTURETYPE_HALF_FLOAT;

/** Whether the GPU decodes it. Babylon tells that only by refusing to call such a texture gamma space. */
export function isSrgb(texture: BaseTexture): boolean {
  if (texture.gammaSpace) return false;
  texture.gammaSpace = true;
  if (!texture.gammaSpace) return true;
  texture.gammaSpace = false;
  return false;
}

/** The result is a promise on WebGPU. */
export function storePixels(texture: BaseTexture, setting: string): PixelMembers | Promise<PixelMembers> {
  const cannotSave = (why: string, advice: string): Error =>
    new Error(`Bloom: this ${setting} cannot be saved, since it has no lasting URL and ${why}. ${advice}.`);
  const unreadable = (): Error =>
    cannotSave("its pixels cannot be read back", "Give it a URL, or make it RGBA in bytes, half floats or floats");
  if (!texture.isReady()) throw cannotSave("is not ready", "Wait for scene.whenReadyAsync() first");
  const { width, height } = texture.getSize();
  const internal = texture.getInternalTexture()!;
  // Babylon leaves the type and the format of some byte textures at -1.
  const type = Math.max(internal.type, TEXTURETYPE_UNSIGNED_BYTE);
  if (type !== TEXTURETYPE_UNSIGNED_BYTE && !isFloat(type)) throw unreadable();
  const length = 4 * width * height;
  const srgbFlag = isSrgb(texture) ? ({ isSrgb: true } as const) : undefined;

  const encode = (values: Values): PixelMembers => {
    // WebGL leaves the buffer as it was for a format that it cannot draw to.
    const mayBeBlank = internal.format === TEXTUREFORMAT_RGBA;
    if (values.length !== length || (!mayBeBlank && !values.some(Boolean))) throw unreadable();
    const fitsPng = !isFloat(type) && !srgbFlag && values.every((value, index) => index % 4 < 3 || value === 255);
    if (fitsPng) return { base64String: GenerateBase64StringFromPixelData(values, { width, height })! };
    return { pixels: { width, height, type, data: EncodeArrayBufferToBase64(values) }, ...srgbFlag };
  };

  // WebGL has filled the buffer by the time that it returns its promise.
  const buffer = internal.getEngine().isWebGPU ? null : new (isFloat(type) ? Float32Array : Uint8Array)(length);
  const reading = texture.readPixels(0, 0, buffer) as Promise<Values> | null;
  if (!reading) throw unreadable();
  return buffer ? encode(buffer) : reading.then(encode);
}

interface Sampling {
  readonly noMipmap?: boolean;
  readonly samplingMode?: number;
  readonly isSrgb?: boolean;
}

export function textureOfPixels(pixels: StoredPixels, sampling: Sampling, scene: Scene): RawTexture {
  checkLike("pixels", pixels, { width: 0, height: 0, type: 0, data: "" });
  const { width, height, type, data } = pixels;
  const buffer = DecodeBase64ToBinary(data);
  const { maxTextureSize } = scene.getEngine().getCaps();
  const isSide = (side: number): boolean => Number.isInteger(side) && side > 0 && side <= maxTextureSize;
  const bytesPerPixel = isFloat(type) ? 16 : type === TEXTURETYPE_UNSIGNED_BYTE ? 4 : NaN;
  if (!isSide(width) || !isSide(height) || buffer.byteLength !== width * height * bytesPerPixel)
    throw new Error("its pixels do not match its size and type, or it is too large for this device");
  const values = isFloat(type) ? new Float32Array(buffer) : new Uint8Array(buffer);
  const upload = type === TEXTURETYPE_HALF_FLOAT ? Uint16Array.from(values, ToHalfFloat) : values;
  const { noMipmap, samplingMode, isSrgb: srgb } = sampling;
  return RawTexture.CreateRGBATexture(upload, width, height, scene, !noMipmap, false, samplingMode, type, 0, srgb);
}

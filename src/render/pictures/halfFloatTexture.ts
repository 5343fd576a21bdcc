import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { ToHalfFloat } from "@babylonjs/core/Misc/textureTools.js";
import type { LinearImage } from "../../io/pictures/linearImage.js";
import { HALF_MAX } from "../../settings/specs.js";

/** A filtered texture of the picture, times `scale`. A channel that is negative or no number becomes 0. */
export function halfFloatTexture(engine: AbstractEngine, image: LinearImage, scale = 1): InternalTexture {
  const { width, height, rgb } = image;
  const halves = new Uint16Array(4 * width * height);
  for (let i = 0; i < rgb.length; i++)
    if (rgb[i] > 0) halves[i + Math.floor(i / 3)] = ToHalfFloat(Math.min(rgb[i] * scale, HALF_MAX));
  return engine.createRawTexture(
    halves,
    width,
    height,
    Constants.TEXTUREFORMAT_RGBA,
    false,
    false,
    Constants.TEXTURE_BILINEAR_SAMPLINGMODE,
    null,
    Constants.TEXTURETYPE_HALF_FLOAT,
  );
}

// A texture or a URL as linear light on the CPU. Errors' messages say what is wrong with "it".
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { ProceduralTexture } from "@babylonjs/core/Materials/Textures/Procedurals/proceduralTexture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { readFloats } from "../../babylon/readFloats.js";
import type { LinearImage } from "../../io/pictures/linearImage.js";
import { limitedTo } from "../../io/pictures/pictureHeader.js";
import type { Pair } from "../../plan/grid.js";
import { COPY } from "../../render/copyShader.js";
import type { PassRunner } from "../../render/passRunner.js";
import { fetchPicture } from "../../render/pictures/fetchPicture.js";
import { isHdrFile, readHdrFile } from "../../render/pictures/hdrFile.js";
import { textureOfFile, whenLoaded } from "../../render/pictures/loadTexture.js";
import { until } from "../../render/pictures/waiting.js";
import { createTarget } from "../../render/targetPool.js";
import { LARGEST_KERNEL_SIDE } from "./kernelImage.js";

function withoutAlpha([width, height]: Pair, rgba: Float32Array): LinearImage {
  const rgb = new Float32Array(3 * width * height);
  for (let i = 0; i < rgb.length; i++) rgb[i] = rgba[i + Math.floor(i / 3)];
  return { width, height, rgb };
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
async function readTexture(texture: BaseTexture, runner: PassRunner, signal: AbortSignal): Promise<LinearImage> {
  await until(() => runner.compile([COPY]), signal);
  await whenLoaded(texture, LARGEST_KERNEL_SIDE, signal);
  const source = texture.getInternalTexture()!;
  const size: Pair = [source.width, source.height];
  limitedTo(LARGEST_KERNEL_SIDE)(...size);

  // It is ready as soon as its shader is, and the scene may not have drawn it yet.
  if ("onGeneratedObservable" in texture) (texture as ProceduralTexture).render();
  const engine = runner.engine;
  const target = createTarget(engine, { width: size[0], height: size[1], format: "packed" }, "bloom glare picture");
  try {
    const rgba = await readFloats(engine, target, () =>
      runner.draw({ shader: COPY, source, uniforms: { targetSize: size }, target }),
    );
    // The read has sent the draw to the GPU, as the end of a frame does, and a hidden page has no frames.
    runner.endFrame();
    signal.throwIfAborted();
    toLinear(rgba, texture, engine.useExactSrgbConversions);
    return withoutAlpha(size, rgba);
  } finally {
    target.dispose();
  }
}

export async function readImage(
  source: BaseTexture | string,
  runner: PassRunner,
  signal: AbortSignal,
): Promise<LinearImage> {
  if (typeof source !== "string") return readTexture(source, runner, signal);
  const file = await fetchPicture(source, LARGEST_KERNEL_SIDE, signal);
  if (isHdrFile(file)) return readHdrFile(file);
  const texture = await textureOfFile(file, runner.engine, signal);
  texture.hasAlpha = true;
  try {
    return await readTexture(texture, runner, signal);
  } finally {
    texture.dispose();
  }
}

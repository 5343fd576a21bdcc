// From the settings that name a kernel to that kernel.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { LinearImage } from "../../io/pictures/linearImage.js";
import { describePicture } from "../../render/pictures/loadTexture.js";
import { pause, until } from "../../render/pictures/waiting.js";
import type { BloomState, TextureInput } from "../../settings/types.js";
import { BUILT_IN_OPENINGS } from "./aperture/builtInOpenings.js";
import { diffract } from "./aperture/diffraction.js";
import { bladedOpening, openingFromImage, type Opening } from "./aperture/opening.js";
import { Kernel } from "./kernel.js";
import { checkLight } from "./kernelImage.js";
import { PassRunner } from "../../render/passRunner.js";
import { readImage } from "./readImage.js";
import { GLARE_SHADERS } from "./shaders.js";

export type KernelSource = Pick<
  BloomState,
  "glareTexture" | "apertureTexture" | "apertureBlades" | "apertureRoundness" | "apertureScratches"
>;

export function isSameKernel(a: KernelSource, b: KernelSource): boolean {
  if (a.glareTexture !== b.glareTexture) return false;
  if (a.glareTexture !== "aperture") return true;
  if (a.apertureTexture !== b.apertureTexture) return false;
  return (
    a.apertureTexture !== null ||
    (a.apertureBlades === b.apertureBlades &&
      a.apertureRoundness === b.apertureRoundness &&
      a.apertureScratches === b.apertureScratches)
  );
}

/** Whether it takes nothing but computing, and so is sure to end soon. */
export const isGenerated = (source: KernelSource): boolean =>
  source.glareTexture === "aperture" && source.apertureTexture === null;

/** How a message names the setting that the kernel comes from. */
export function describeKernel({ glareTexture, apertureTexture }: KernelSource): string {
  return glareTexture === "aperture" && apertureTexture
    ? describePicture("apertureTexture", apertureTexture as BaseTexture | string)
    : describePicture("glareTexture", glareTexture as BaseTexture | string);
}

/** Reads a setting's picture and uses it. A failure names the setting and the picture. */
async function withPicture<Result>(
  name: string,
  input: TextureInput,
  [runner, signal]: [PassRunner, AbortSignal],
  use: (image: LinearImage) => Result,
): Promise<Result> {
  const source = input as BaseTexture | string;
  try {
    return use(await readImage(source, runner, signal));
  } catch (cause) {
    throw new Error(`${describePicture(name, source)} cannot be used: ${(cause as Error).message}`, { cause });
  }
}

export async function tryPicture(input: NonNullable<TextureInput>, scene: Scene, signal: AbortSignal): Promise<void> {
  const runner = new PassRunner(scene, "bloom glare pass");
  try {
    checkLight(await readImage(input as BaseTexture | string, runner, signal));
  } finally {
    runner.dispose();
  }
}

async function openingOf(source: KernelSource, runner: PassRunner, signal: AbortSignal): Promise<Opening> {
  const { apertureTexture: input } = source;
  if (input === null) return bladedOpening(source.apertureBlades, source.apertureRoundness, source.apertureScratches);
  if (typeof input === "string" && Object.hasOwn(BUILT_IN_OPENINGS, input)) return BUILT_IN_OPENINGS[input]();
  return withPicture("apertureTexture", input, [runner, signal], (image) => {
    checkLight(image);
    return openingFromImage(image);
  });
}

/** It also waits for the shaders, so that the frame that first draws the kernel has nothing to compile. */
export async function loadKernel(source: KernelSource, runner: PassRunner, signal: AbortSignal): Promise<Kernel> {
  const toKernel = (image: LinearImage): Kernel => new Kernel(runner.engine, image);
  await pause(signal);
  runner.compile(GLARE_SHADERS);
  const kernel =
    source.glareTexture === "aperture"
      ? toKernel(await diffract(await openingOf(source, runner, signal), () => pause(signal)))
      : await withPicture("glareTexture", source.glareTexture, [runner, signal], toKernel);
  await until(() => runner.compile(GLARE_SHADERS), signal);
  return kernel;
}

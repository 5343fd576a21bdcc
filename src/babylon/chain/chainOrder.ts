// Where a bloom belongs among other post-processes, which all keep their order.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { inputTypeOf, type Chain } from "../internals.js";

export const BLOOM_CLASS_NAME = "MultiGaussianBloomPostProcess";

export const FLUID_PASS = "fluidRenderingRender";

/** Babylon's effects that finish the scene, and so come before the bloom where they can, each by its last shader. */
export const SCENE_PASSES = [
  "depthOfFieldMerge",
  "ssaoCombine",
  "screenSpaceReflection",
  "screenSpaceReflection2",
  "screenSpaceReflection2BlurCombiner",
  "motionBlur",
  "taa",
  "bloomMerge",
  FLUID_PASS,
];
/** Those that always come after it: tone mappings, what expects a tone-mapped picture, and what bends the picture. */
export const DISPLAY_PASSES = [
  "imageProcessing",
  "tonemap",
  "standard",
  "colorCorrection",
  "highlights",
  "fxaa",
  "sharpen",
  "grain",
  "chromaticAberration",
  "refraction",
  "volumetricLightScattering",
  "fsr1Upscale",
];

const shaderOf = (postProcess: PostProcess | null | undefined): string => postProcess?.getEffectName() ?? "";

export function isBloomPass(postProcess: PostProcess | null): boolean {
  return postProcess?.getClassName() === BLOOM_CLASS_NAME;
}

export function isImageProcessing(postProcess: PostProcess | null): boolean {
  return postProcess?.getClassName() === "ImageProcessingPostProcess";
}

/** The place of the first pass from `start` on that is no bloom, or the chain's length. */
export function firstOtherPass(chain: Chain, start = 0): number {
  let index = start;
  while (index < chain.length && (!chain[index] || isBloomPass(chain[index]))) index++;
  return index;
}

/** Without its blooms, such a chain would draw straight to the canvas. */
export function hasOnlyBlooms(chain: Chain): boolean {
  return firstOtherPass(chain) === chain.length;
}

/** The place of the last pass after `index` that takes linear light (image processing, or a bloom), or -1. */
export function laterToneMapper(chain: Chain, index: number): number {
  let found = -1;
  for (let i = index + 1; i < chain.length; i++) {
    if (isImageProcessing(chain[i])) return i;
    if (isBloomPass(chain[i])) found = i;
  }
  return found;
}

/** If an ambient occlusion is multiplied into the picture after a bloom, the pass that draws its last texture. */
export function occlusionAfterBloom(chain: Chain): PostProcess | null {
  let previous: PostProcess | null = null;
  let hasBloomed = false;
  for (let i = 0; i < chain.length; i++) {
    if (hasBloomed && shaderOf(chain[i]) === "ssaoCombine") return previous;
    hasBloomed ||= isBloomPass(chain[i]);
    previous = chain[i] ?? previous;
  }
  return null;
}

/** The place of the last pass of the scene's effect that is known by the pass at `index`, or -1 if there is none. */
function endOfSceneEffect(chain: Chain, index: number): number {
  const shader = shaderOf(chain[index]);
  if (!SCENE_PASSES.includes(shader)) return -1;
  const next = firstOtherPass(chain, index + 1);
  // TAA's history is the input of a plain pass that follows it. A glow in there would be bloomed again and again.
  if (shader === "taa" && shaderOf(chain[next]) === "pass") return next;
  return index;
}

/** Whether a pass was made to work on display colours, and not on light. */
function takesPicture(postProcess: PostProcess): boolean {
  return (
    inputTypeOf(postProcess) === Constants.TEXTURETYPE_UNSIGNED_BYTE ||
    DISPLAY_PASSES.includes(shaderOf(postProcess)) ||
    Boolean(postProcess.getEffect()?.defines.includes("SSR_INPUT_IS_GAMMA_SPACE"))
  );
}

/** The place of the first pass that takes display colours, or the chain's length. */
function firstPicturePass(chain: Chain): number {
  for (let i = firstOtherPass(chain); i < chain.length; i = firstOtherPass(chain, i + 1)) {
    if (takesPicture(chain[i]!)) return i;
    // TAA's second pass is given half floats, whatever its own type is.
    i = Math.max(i, endOfSceneEffect(chain, i));
  }
  return chain.length;
}

/**
 * Before which place the bloom at `index` belongs. That is `index` itself if it may stay.
 * @param replacesToneMapping The materials would tone-map but for the bloom. A pass that was made for their picture
 * then gets the same picture only if the bloom comes before it.
 */
export function placeOf(chain: Chain, index: number, replacesToneMapping: boolean): number {
  const latest = replacesToneMapping ? firstPicturePass(chain) : chain.length;
  let lastScenePass = -1;
  let firstDisplayPass = latest;
  for (let i = 0; i < latest; i++) {
    const end = endOfSceneEffect(chain, i);
    // StandardRenderingPipeline's later passes read the input of its reflections, and would leave the glow out.
    if (end >= 0 && shaderOf(chain[i]) === "screenSpaceReflection" && shaderOf(chain[i + 1]) === "standard") {
      firstDisplayPass = Math.min(firstDisplayPass, i);
    } else if (end >= 0) {
      lastScenePass = end;
      firstDisplayPass = latest;
    } else if (DISPLAY_PASSES.includes(shaderOf(chain[i]))) {
      firstDisplayPass = Math.min(firstDisplayPass, i);
      // Whatever follows, the bloom has to come before the tone mapping.
      if (isImageProcessing(chain[i])) break;
    }
  }
  return index < lastScenePass ? lastScenePass + 1 : Math.min(index, firstDisplayPass);
}

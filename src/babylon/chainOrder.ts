import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Chain } from "./internals.js";

export const BLOOM_CLASS_NAME = "MultiGaussianBloomPostProcess";

/** By their shaders' names: the last pass of each of Babylon's effects that belong to the scene, and so come before the lens. */
const SCENE_PASSES = [
  "depthOfFieldMerge",
  "ssaoCombine",
  "screenSpaceReflection",
  "screenSpaceReflection2",
  "screenSpaceReflection2BlurCombiner",
  "motionBlur",
  "taa",
  "bloomMerge",
];
/** Those that expect a tone-mapped picture. */
const DISPLAY_PASSES = ["imageProcessing", "fxaa", "sharpen", "grain", "chromaticAberration"];

export function isImageProcessing(postProcess: PostProcess | null): boolean {
  return postProcess?.getClassName() === "ImageProcessingPostProcess";
}

/** The place of the last pass after `index` that takes linear light: the image processing, or another bloom. -1 if there is none. */
export function laterToneMapper(chain: Chain, index: number): number {
  let found = -1;
  for (let i = index + 1; i < chain.length; i++) {
    if (isImageProcessing(chain[i])) return i;
    if (chain[i]?.getClassName() === BLOOM_CLASS_NAME) found = i;
  }
  return found;
}

/** Where the bloom at `index` has to be inserted instead, or -1 if it may stay. Other passes keep their order. */
export function betterPlace(chain: Chain, index: number): number {
  let lastScenePass = -1;
  let firstDisplayPass = chain.length;
  for (let i = 0; i < chain.length; i++) {
    const shader = chain[i]?.getEffectName() ?? "";
    if (SCENE_PASSES.includes(shader)) {
      lastScenePass = i;
      firstDisplayPass = chain.length;
    } else if (DISPLAY_PASSES.includes(shader)) {
      firstDisplayPass = Math.min(firstDisplayPass, i);
      // Whatever follows, the bloom has to come before the tone mapping.
      if (isImageProcessing(chain[i])) break;
    }
  }
  return index < lastScenePass ? lastScenePass + 1 : index > firstDisplayPass ? firstDisplayPass : -1;
}

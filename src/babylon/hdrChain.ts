import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { chainOf, HiddenField, inputTypeOf, releaseInputs, type Chain } from "./internals.js";
import { TYPE_BYTE, TYPE_HALF_FLOAT } from "./constants.js";
import type { BloomCore } from "../hosts/core/bloomCore.js";
import type { Loans } from "./temporaryOverrides.js";
import { betterPlace, isImageProcessing, laterToneMapper } from "./chainOrder.js";

/** Keeps the chains that a bloom is in fit for HDR, and says so where it cannot. Pipelines rebuild at any time, so it looks every frame. */
export class ChainKeeper {
  /** Image processing passes whose 8-bit input has been replaced. */
  readonly #widened = new Set<PostProcess>();
  #warnedOfClipping = false;

  public constructor(
    private readonly bloom: PostProcess,
    private readonly core: BloomCore,
  ) {}

  public keepOrder(camera: Camera): void {
    const index = chainOf(camera).indexOf(this.bloom);
    const place = betterPlace(chainOf(camera), index);
    // An eye that is made after the bloom, as in WebXR, gets the chain only when that changes.
    let eyesHaveIt = true;
    for (let i = 0; i < camera.rigCameras.length; i++)
      eyesHaveIt &&= chainOf(camera.rigCameras[i]).includes(this.bloom);
    if (place < 0 && eyesHaveIt) return;
    camera.detachPostProcess(this.bloom);
    // Filling the hole before that place keeps the indices by which pipelines remember their passes.
    camera.attachPostProcess(this.bloom, place < 0 ? index : chainOf(camera)[place - 1] === null ? place - 1 : place);
  }

  public prepare(chain: Chain, loans: Loans): void {
    const index = chain.indexOf(this.bloom);
    const end = Math.max(index, laterToneMapper(chain, index));
    let head: PostProcess | null = null;
    let samples = 1;
    for (let i = 0; i <= end; i++) {
      const postProcess = chain[i];
      if (!postProcess) continue;
      head ??= postProcess;
      this.#checkRange(postProcess, loans);
    }
    // Only the first pass receives the scene, so the anti-aliasing that was asked of a later one moves there.
    for (let i = 0; i < chain.length; i++) {
      const postProcess = chain[i];
      if (!postProcess || postProcess.samples <= 1) continue;
      samples = Math.max(samples, postProcess.samples);
      if (postProcess !== head) loans.lend(postProcess, HiddenField.postProcessSamples, 1);
    }
    if (head && head.samples < samples) loans.lend(head, HiddenField.postProcessSamples, samples);

    if (this.core.scene.useOrderIndependentTransparency)
      this.core.warnOnce(
        "order-independent transparency clips HDR to 1. Turn off scene.useOrderIndependentTransparency.",
      );
    const { toneMapping } = this.core.settings.state;
    if (isImageProcessing(chain[end]) && toneMapping !== "auto" && toneMapping !== "none") {
      this.core.warnOnce(
        "a later pass tone-maps the picture again. Set the bloom's toneMapping to \"auto\", or turn off the pipeline's image processing.",
      );
    }
  }

  /** Lets the passes that were widened make their own input again. */
  public release(): void {
    this.#widened.forEach((postProcess) => releaseInputs(postProcess));
    this.#widened.clear();
  }

  #checkRange(postProcess: PostProcess, loans: Loans): void {
    if (postProcess.getEffectName() === "bloomMerge")
      this.core.warnOnce("Babylon's own bloom is on as well. Set the pipeline's bloomEnabled to false.");
    if (inputTypeOf(postProcess) !== TYPE_BYTE || !this.core.device.halfFloat) return;
    if (isImageProcessing(postProcess)) {
      loans.lend(postProcess, HiddenField.postProcessTextureType, TYPE_HALF_FLOAT);
      if (postProcess.inputTexture?.texture?.type === TYPE_BYTE) releaseInputs(postProcess);
      this.#widened.add(postProcess);
    } else if (!this.#warnedOfClipping) {
      this.#warnedOfClipping = true;
      this.core.warnOnce(
        `the 8-bit post-process "${postProcess.name}" clips HDR to 1. Make it, or its pipeline, with textureType Constants.TEXTURETYPE_HALF_FLOAT (hdr = true).`,
      );
    }
  }
}

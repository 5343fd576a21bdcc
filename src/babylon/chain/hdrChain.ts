import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { ChainBloom, FrameClient } from "./chainBloom.js";
import { isBloomPass, isImageProcessing, laterToneMapper } from "./chainOrder.js";
import { inputTypeOf, overrideInputType, releaseInputs, type Chain } from "../internals.js";
import { viewConfigurationOf } from "../linear/imageProcessing.js";
import type { TemporaryOverrides } from "../temporaryOverrides.js";

/** Makes the chains that one bloom is in carry HDR up to their tone mapping. */
export class HdrChain {
  readonly #bloom: PostProcess;
  readonly #core: FrameClient;
  /** The passes whose 8-bit input has been replaced by half floats, each with the last frame in which it was. */
  readonly #widened = new Map<PostProcess, number>();

  public constructor({ postProcess, core }: ChainBloom) {
    this.#bloom = postProcess;
    this.#core = core;
  }

  /** Call every frame: a pipeline may rebuild its passes at any time. */
  public prepare(chain: Chain, overrides: TemporaryOverrides): void {
    const core = this.#core;
    const index = chain.indexOf(this.#bloom);
    const lastLinear = Math.max(index, laterToneMapper(chain, index));
    for (let i = 0; i < chain.length; i++) {
      if (chain[i] && i <= lastLinear && core.device.halfFloat) this.#widen(chain[i]!, overrides);
      if (chain[i]?.getEffectName() === "bloomMerge")
        core.warnOnce("Babylon's own bloom is on as well. Set the pipeline's bloomEnabled to false.");
    }
    const { toneMapping } = core.shown.state;
    const hasOwnCurve = toneMapping !== "auto" && toneMapping !== "none";
    if (hasOwnCurve && isImageProcessing(chain[lastLinear]) && viewConfigurationOf(core.scene).toneMappingEnabled) {
      core.warnOnce(
        `a later pass applies the scene's tone curve, so toneMapping "${toneMapping}" is not used. Set the scene's toneMappingEnabled to false to use it.`,
      );
    }
  }

  /** Call when a frame's chains have been prepared. A pass that needs half floats no more makes its own input again. */
  public releaseUnused(): void {
    this.#widened.forEach(this.#releaseIfUnused);
  }

  public release(): void {
    for (const postProcess of this.#widened.keys()) releaseInputs(postProcess);
    this.#widened.clear();
  }

  readonly #releaseIfUnused = (frameId: number, postProcess: PostProcess): void => {
    if (frameId === this.#core.scene.getFrameId()) return;
    releaseInputs(postProcess);
    this.#widened.delete(postProcess);
  };

  #widen(postProcess: PostProcess, overrides: TemporaryOverrides): void {
    // A bloom chooses the type of its own input.
    if (isBloomPass(postProcess) || inputTypeOf(postProcess) !== Constants.TEXTURETYPE_UNSIGNED_BYTE) return;
    overrideInputType(overrides, postProcess, Constants.TEXTURETYPE_HALF_FLOAT);
    // A texture that the app draws by hand, between frames, may have made it an 8-bit input again.
    const hasBytes = postProcess.inputTexture?.texture?.type === Constants.TEXTURETYPE_UNSIGNED_BYTE;
    if (hasBytes || !this.#widened.has(postProcess)) releaseInputs(postProcess);
    this.#widened.set(postProcess, this.#core.scene.getFrameId());
  }
}

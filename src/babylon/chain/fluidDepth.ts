import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Chain } from "../internals.js";
import { firstOtherPass, FLUID_PASS } from "./chainOrder.js";

/**
 * The fluid renderer hides a fluid by the depth texture of a camera's first pass, and gives only its own pass one.
 * Call when the bloom has taken a new input, before that is bound.
 */
export function keepDepthForFluid(bloom: PostProcess, chain: Chain): void {
  const input = bloom.inputTexture;
  const displacesFluid = chain.find(Boolean) === bloom && chain[firstOtherPass(chain)]?.getEffectName() === FLUID_PASS;
  if (!displacesFluid || input.depthStencilTexture) return;
  const { isStencilEnable } = bloom.getEngine();
  const format = isStencilEnable ? Constants.TEXTUREFORMAT_DEPTH24_STENCIL8 : Constants.TEXTUREFORMAT_DEPTH32_FLOAT;
  input.createDepthStencilTexture(0, true, isStencilEnable, input.samples, format, "bloom depth for fluids");
}

// What a shader's declaration comes to: its whole text, and every name that is bound.
import { common, filtered, packing, threshold } from "../generated/coreShaders.js";
import type { Shader, ShaderSource } from "../plan/shader.js";
import { THRESHOLD_INPUTS, THRESHOLD_UNIFORMS } from "./thresholdUniforms.js";

/** What any shader may include. */
const INCLUDES = { bloomCommon: common, bloomFiltered: filtered, bloomPacking: packing, bloomThreshold: threshold };

/** Fills in our own `#include<name>` lines, and leaves Babylon's to Babylon. */
export function textOf(shader: Shader, language: keyof ShaderSource): string {
  const includes: Record<string, ShaderSource | undefined> = { ...INCLUDES, ...shader.includes };
  const expand = (source: ShaderSource): string =>
    source[language].replace(/#include<(\w+)>/g, (line, name: string) => {
      const included = includes[name];
      return included ? expand(included) : line;
    });
  return expand(shader.source);
}

export function uniformsOf({ uniforms, thresholdsScene }: Shader): string[] {
  return [...uniforms, ...(thresholdsScene ? THRESHOLD_UNIFORMS : [])];
}

export function samplersOf({ inputs, textureSettings = [], thresholdsScene }: Shader): string[] {
  return [...inputs, ...textureSettings, ...(thresholdsScene ? THRESHOLD_INPUTS : [])];
}

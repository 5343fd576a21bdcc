// Mends two lines of Babylon's materials that are right only for light near white.
import type { IEffectCreationOptions } from "@babylonjs/core/Materials/effect.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import { LIGHT_LIMIT, LIGHT_LIMIT_DEFINE } from "./lightLimit.js";

const CLAMP_AT_30 = /#if !defined\(SKIPFINALCOLORCLAMP\)(\s+.*)\b30\.0\b/g;
/** A `BackgroundMaterial` adds half a level of noise against bands. In linear light that is up to 15 levels. */
const ADDED_NOISE = /color\.rgb\+=?(dither\([^()]*\))/;

function mend(code: string, isWgsl: boolean): string {
  return (
    code
      // Our define alone would leave no clamp at all.
      .replace(CLAMP_AT_30, `#ifdef SKIPFINALCOLORCLAMP$1${LIGHT_LIMIT}.0`)
      .replace(ADDED_NOISE, `color.rgb*${isWgsl ? "" : "="}(1.0+6.0*$1)`)
  );
}

/** Changes only a shader that a bloom has asked for all of its linear light. */
export function linearOptions(options: IEffectCreationOptions): IEffectCreationOptions {
  if (!options.defines?.includes(LIGHT_LIMIT_DEFINE)) return options;
  const isWgsl = options.shaderLanguage === ShaderLanguage.WGSL;
  return {
    ...options,
    processCodeAfterIncludes: (stage, code, ...rest) =>
      mend(options.processCodeAfterIncludes?.(stage, code, ...rest) ?? code, isWgsl),
  };
}

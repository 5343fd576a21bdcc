// Babylon clamps a PBR material's linear light at 30, before the exposure. Daylight is far beyond that.
import type { IEffectCreationOptions } from "@babylonjs/core/Materials/effect.js";

/**
 * The value that we give Babylon's `SKIPFINALCOLORCLAMP`, which tells our shaders from those of an app that sets it.
 * It is the largest half float: more would become an infinity, which any blur or blend spreads as NaN.
 */
export const LIGHT_LIMIT = 65504;
export const LIGHT_LIMIT_DEFINE = `#define SKIPFINALCOLORCLAMP ${LIGHT_LIMIT}\n`;

export const CLAMP_AT_30 = /#if !defined\(SKIPFINALCOLORCLAMP\)(\s+.*)\b30\.0\b/g;

/** Gives a shader that has our define a clamp at our limit. Without this step, it would have none. */
export function withLightLimit(options: IEffectCreationOptions): IEffectCreationOptions {
  if (!options.defines?.includes(LIGHT_LIMIT_DEFINE)) return options;
  return {
    ...options,
    processCodeAfterIncludes: (stage, code, ...rest) => {
      const own = options.processCodeAfterIncludes?.(stage, code, ...rest) ?? code;
      return own.replace(CLAMP_AT_30, `#ifdef SKIPFINALCOLORCLAMP$1${LIGHT_LIMIT}.0`);
    },
  };
}

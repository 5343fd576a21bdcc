// What a shader's declaration comes to: its whole text, and every name that is bound.
import { common, filtered, packing, threshold } from "../generated/coreShaders.js";
import type { Shader, ShaderSource } from "../plan/shader.js";

/** What any shader may include. */
const INCLUDES = { bloomCommon: common, bloomFiltered: filtered, bloomPacking: packing, bloomThreshold: threshold };

/**
 * Packed cells need all 24 bits. With one space, `useHighPrecisionFloats: false` would have Babylon rewrite the first.
 * Without the second, a pixel's number would become a half float, which has no halves beyond 1024.
 */
const HIGH_PRECISION = "precision  highp float;\nprecision highp int;\n";

/** Fills in our own `#include<name>` lines, and leaves Babylon's to Babylon. */
export function textOf(shader: Pick<Shader, "source" | "includes">, language: keyof ShaderSource): string {
  const includes: Record<string, ShaderSource | undefined> = { ...INCLUDES, ...shader.includes };
  const expand = (source: ShaderSource): string =>
    source[language].replace(/#include<(\w+)>/g, (line, name: string) => {
      const included = includes[name];
      return included ? expand(included) : line;
    });
  return (language === "glsl" ? HIGH_PRECISION : "") + expand(shader.source);
}

const namesIn = (text: string, declaration: RegExp): string[] =>
  [...text.matchAll(declaration)].map(([, name]) => name);

export const uniformsIn = (glsl: string): string[] => namesIn(glsl, /\buniform (?:highp )?(?:float|vec\d) (\w+)/g);
export const samplersIn = (glsl: string): string[] => namesIn(glsl, /\buniform (?:highp )?sampler2D (\w+)/g);

// What a shader's declaration comes to: its whole text, and every name that is bound.
import {
  adaptation,
  common,
  depth,
  filtered,
  glow,
  packing,
  scene,
  stops,
  threshold,
} from "../generated/coreShaders.js";
import type { Shader, ShaderSource } from "../plan/shader.js";

/** What any shader may include. */
const INCLUDES = {
  bloomCommon: common,
  bloomFiltered: filtered,
  bloomPacking: packing,
  bloomScene: scene,
  bloomDepth: depth,
  bloomThreshold: threshold,
  bloomGlow: glow,
  bloomStops: stops,
  bloomAdaptation: adaptation,
};

/**
 * Packed cells need all 24 bits. With one space, `useHighPrecisionFloats: false` would have Babylon rewrite the first.
 * Without the second, a pixel's number would become a half float, which has no halves beyond 1024.
 */
const HIGH_PRECISION = "precision  highp float;\nprecision highp int;\n";

/** Fills in each of our own `#include<name>` lines once, and leaves Babylon's to Babylon. */
export function textOf(shader: Pick<Shader, "source" | "includes">, language: keyof ShaderSource): string {
  const includes: Record<string, ShaderSource | undefined> = { ...INCLUDES, ...shader.includes };
  const done = new Set<string>();
  const expand = (source: ShaderSource): string =>
    source[language].replace(/#include<(\w+)>/g, (line, name: string) => {
      const included = includes[name];
      if (!included) return line;
      if (done.has(name)) return "";
      done.add(name);
      return expand(included);
    });
  return (language === "glsl" ? HIGH_PRECISION : "") + expand(shader.source);
}

const namesIn = (text: string, declaration: RegExp): string[] =>
  [...text.matchAll(declaration)].map(([, name]) => name);

export const uniformsIn = (glsl: string): string[] => namesIn(glsl, /\buniform (?:highp )?(?:float|vec\d|mat4) (\w+)/g);
export const samplersIn = (glsl: string): string[] => namesIn(glsl, /\buniform (?:highp )?sampler2D (\w+)/g);

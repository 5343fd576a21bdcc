import { combine, display, transparency } from "../generated/coreShaders.js";
import type { Shader, ShaderSource } from "../plan/shader.js";
import type { RenderEffect } from "./renderEffect.js";

/** The combine with each of these effects' functions, called in turn on the glow. */
export function combineShader(effects: readonly RenderEffect[]): Shader {
  const steps = effects.flatMap((effect) => effect.combine?.shader ?? []);
  const functions = (language: keyof ShaderSource): string => steps.map(({ source }) => source[language]).join("\n");
  const calls = steps.map(({ name }) => `glow = ${name}(glow, uv);`).join("\n");
  return {
    name: ["combine", ...steps.map(({ name }) => name)].join("_"),
    source: combine,
    includes: {
      ...Object.assign({}, ...steps.map(({ includes }) => includes)),
      bloomDisplay: display,
      bloomTransparency: transparency,
      bloomEffectFunctions: { glsl: functions("glsl"), wgsl: functions("wgsl") },
      bloomEffectCalls: { glsl: calls, wgsl: calls },
    },
    textureSettings: steps.flatMap(({ textureSettings = [] }) => textureSettings),
  };
}

import {
  agx,
  combine,
  display,
  edges,
  glow,
  over,
  peak,
  receivers,
  srgb,
  threshold,
  transparency,
  vertex,
} from "../generated/coreShaders.js";
import type { Shader, ShaderSource } from "../plan/shader.js";
import type { Plan } from "../plan/types.js";
import { samplersIn, uniformsIn } from "./shaderText.js";

export type CombineSteps = Pick<Plan, "beforeToneMapping" | "afterToneMapping">;

function callsBeforeToneMapping(names: readonly string[]): ShaderSource {
  if (names.length === 0) return { glsl: "", wgsl: "" };
  const lines = [
    "pixelLight = PixelLight(color, glow);",
    ...names.map((name) => `pixelLight = ${name}(pixelLight, uv);`),
    "color = pixelLight.scene;",
    "glow = pixelLight.glow;",
  ].join("\n  ");
  return { glsl: `  PixelLight ${lines}`, wgsl: `  var ${lines}` };
}

/** All steps are in one shader. WebGL would refuse a name that is declared twice, and WebGPU give both one value. */
function checkNames(shaders: readonly Shader[]): void {
  const namesIn = (glsl: string): string[] => [...uniformsIn(glsl), ...samplersIn(glsl)];
  const ofCombine = [combine, edges, glow, peak, threshold, transparency, vertex].flatMap(({ glsl }) => namesIn(glsl));
  const variables = [...combine.glsl.matchAll(/^float (\w+);/gm)].map(([, name]) => name);
  const owners = new Map([...ofCombine, ...variables].map((name) => [name, "the combine"]));
  for (const shader of shaders) {
    for (const name of namesIn(shader.source.glsl)) {
      if (owners.has(name))
        throw new Error(`Bloom: the step "${shader.name}" declares "${name}", and so does ${owners.get(name)}.`);
      owners.set(name, `the step "${shader.name}"`);
    }
  }
}

/** Plans with the same steps have the same combine, and so this name. */
export function combineName({ beforeToneMapping, afterToneMapping }: CombineSteps): string {
  return ["combine", ...[...beforeToneMapping, ...afterToneMapping].map(({ shader }) => shader.name)].join("_");
}

/** The combine with the functions of the effects' steps, each called at its stage. */
export function combineShader(plan: CombineSteps): Shader {
  const { beforeToneMapping, afterToneMapping } = plan;
  const [before, after] = [beforeToneMapping, afterToneMapping].map((steps) => steps.map(({ shader }) => shader.name));
  const shaders = [...beforeToneMapping, ...afterToneMapping].map(({ shader }) => shader);
  checkNames(shaders);
  const functions = (language: keyof ShaderSource): string => shaders.map(({ source }) => source[language]).join("\n");
  const callsAfter = after.map((name) => `  result = ${name}(result, uv);`).join("\n");
  return {
    name: combineName(plan),
    source: combine,
    defines: Object.assign({}, ...shaders.map(({ defines }) => defines)),
    includes: {
      ...Object.assign({}, ...shaders.map(({ includes }) => includes)),
      bloomAgx: agx,
      bloomPeak: peak,
      bloomSrgb: srgb,
      bloomDisplay: display,
      bloomEdges: edges,
      bloomOver: over,
      bloomReceivers: receivers,
      bloomTransparency: transparency,
      bloomEffectFunctions: { glsl: functions("glsl"), wgsl: functions("wgsl") },
      bloomEffectsBeforeToneMapping: callsBeforeToneMapping(before),
      bloomEffectsAfterToneMapping: { glsl: callsAfter, wgsl: callsAfter },
    },
  };
}

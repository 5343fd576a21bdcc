// An emitter is drawn by its own shader, so that bones, morphs, alpha test and plugins do what they did in the scene.
// That shader gets a new main(), which calls the old one and then weighs its light and its emission.
import type { Effect, IEffectCreationOptions } from "@babylonjs/core/Materials/effect.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import { LIGHT_LIMIT_DEFINE } from "../../babylon/linear/lightLimit.js";
import {
  ADDED_LINEAR_DEFINE,
  giveUpWrapping,
  isOfStockMaterial,
  LINEAR_DEFINE,
  REFRACTION_CONVERSIONS,
  withReaders,
  type MaterialShader,
  type ShaderUse,
} from "../../babylon/secondDraw/materialShaders.js";
import { fragmentMain, vertexMain } from "../../generated/emittersShaders.js";
import { uniformsIn } from "../../render/shaderText.js";

const EMITTER_DEFINE = "#define BLOOM_EMITTER\n";
const EMITTER_UNIFORMS = uniformsIn(fragmentMain.glsl + vertexMain.glsl);

/** The names that Babylon gives to what a WGSL main() takes and returns. Our own main() uses them too. */
const WGSL_FRAGMENT_NAMES = ["FragmentInputs", "FragmentOutputs", "fragmentOutputs.color"];
const WGSL_VERTEX_NAMES = ["VertexInputs", "FragmentInputs", "vertexOutputs"];

/** The body of the material's main() as it is to run, and the defines that our own main() goes by. */
function adapt(body: string, code: string, isFragment: boolean, use: ShaderUse): { body: string; defines: string } {
  if (!isFragment) return { body, defines: "" };
  const readable = withReaders(body, code, use);
  const writesLinear = code.includes(LINEAR_DEFINE) ? "#define BLOOM_MATERIAL_WRITES_LINEAR\n" : "";
  const estimatesEmission = readable.lacksEmission ? "#define BLOOM_ESTIMATES_EMISSION\n" : "";
  return { body: readable.body, defines: writesLinear + estimatesEmission };
}

function patchWgsl(code: string, isFragment: boolean, use: ShaderUse): string {
  const start = /@(vertex|fragment)\s+fn main\b/.exec(code);
  const hasNames = (isFragment ? WGSL_FRAGMENT_NAMES : WGSL_VERTEX_NAMES).every((name) => code.includes(name));
  if (!start || !hasNames) return code;
  // Babylon ends main() at the last brace too.
  const end = code.lastIndexOf("}");
  const { body, defines } = adapt(code.slice(start.index + start[0].length, end), code, isFragment, use);
  const result = isFragment ? "fragmentOutputs" : "vertexOutputs";
  const main = (isFragment ? fragmentMain : vertexMain).wgsl;
  return `${code.slice(0, start.index)}fn materialMain${body}\nreturn ${result};\n}\n${defines}${main}`;
}

function patchGlsl(code: string, isFragment: boolean, use: ShaderUse): string {
  const commentsAndMains = code.matchAll(/\/\/.*|\/\*[^]*?\*\/|void\s+main\s*\(\s*(?:void\s*)?\)/g);
  const mains = [...commentsAndMains].filter(([text]) => text.startsWith("void"));
  const output = code.includes("gl_FragColor") ? "gl_FragColor" : /\bout\s+(?:\w+\s+)?vec4\s+(\w+)\s*;/.exec(code)?.[1];
  if (mains.length !== 1 || (isFragment && !output)) return code;
  const [start] = mains;
  const { body, defines } = adapt(code.slice(start.index + start[0].length), code, isFragment, use);
  const main = isFragment ? fragmentMain.glsl.replaceAll("gl_FragColor", output!) : vertexMain.glsl;
  return `${code.slice(0, start.index)}\n${defines}${main}${body}`;
}

/**
 * A shader whose main() is not found stays as it is.
 * @param refractsLayer Its refraction texture will be one of the layers, which are linear already.
 */
export function emitterOptions(
  options: IEffectCreationOptions,
  stockShader: MaterialShader | undefined,
  refractsLayer: boolean,
): IEffectCreationOptions {
  if (stockShader && !isOfStockMaterial(options)) return options;
  const own = `${options.defines ?? ""}\n`;
  // The copy that converts an emitter's screen colours is made from a shader that has been patched already.
  if (own.includes(EMITTER_DEFINE)) return options;
  const defines = refractsLayer ? own.replace(REFRACTION_CONVERSIONS, "") : own;
  const linear = `#define ${LINEAR_DEFINE}\n`;
  const makeLinear = defines.includes(linear) ? "" : `${linear}#define ${ADDED_LINEAR_DEFINE}\n`;
  const liftClamp = defines.includes("#define SKIPFINALCOLORCLAMP") ? "" : LIGHT_LIMIT_DEFINE;
  const patch = options.shaderLanguage === ShaderLanguage.WGSL ? patchWgsl : patchGlsl;
  const use = { stockShader, refractsLayer, hasFog: own.includes("#define FOG\n") };
  return {
    ...options,
    // Babylon caches shaders by their defines.
    defines: defines + makeLinear + liftClamp + EMITTER_DEFINE,
    uniformsNames: [...options.uniformsNames, ...EMITTER_UNIFORMS],
    onCompiled: (effect) => {
      // An app may have Babylon forget a shader's text right after this.
      isPatched(effect);
      options.onCompiled?.(effect);
    },
    processCodeAfterIncludes: (stage, code, ...rest) => {
      const original = options.processCodeAfterIncludes?.(stage, code, ...rest) ?? code;
      const changed = patch(original, stage === "fragment", use);
      if (changed === original && stockShader) giveUpWrapping(stockShader);
      return changed;
    },
  };
}

const patched = new WeakMap<Effect, boolean>();

export function isPatched(effect: Effect): boolean {
  if (!patched.has(effect)) patched.set(effect, effect.fragmentSourceCode.includes("bloomLightWeight"));
  return patched.get(effect)!;
}

// An emitter is drawn by its own shader, so that bones, morphs, alpha test and plugins do what they did in the scene.
// That shader gets a new main(), which calls the old one and then weighs its light and its emission.
// Its vertex shader computes the position just as it did, so the second draw lands on the very same depth.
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
import { samplersIn, uniformsIn } from "../../render/shaderText.js";
import { attributesOf, definesOf, VARIANT } from "./shaderVariants.js";

const EMITTER_DEFINE = "#define BLOOM_EMITTER\n";
const MATERIAL_MAIN = "bloomMaterialMain";
const EMITTER_UNIFORMS = uniformsIn(fragmentMain.glsl + vertexMain.glsl);

/** The names that Babylon gives to what a WGSL main() takes and returns. Our own main() uses them too. */
const WGSL_FRAGMENT_NAMES = ["FragmentInputs", "FragmentOutputs", "fragmentOutputs.color"];
const WGSL_VERTEX_NAMES = ["VertexInputs", "FragmentInputs", "vertexOutputs"];

const COMMENTS_AND_DIRECTIVES = String.raw`\/\/.*|\/\*[^]*?\*\/|^[ \t]*#.*`;
const GLSL_MAIN = new RegExp(String.raw`${COMMENTS_AND_DIRECTIVES}|(void\s+main\s*\(\s*(?:void\s*)?\)(?!\s*;))`, "gm");
const WGSL_MAIN = new RegExp(String.raw`${COMMENTS_AND_DIRECTIVES}|(@(?:vertex|fragment)\s+fn main\b)`, "gm");
/** Of the attributes that our own code may have to add. */
const ATTRIBUTE_DECLARATION = /\b(?:attribute|in)\s+(?:\w+\s+){0,2}(uv2?|bloomStrength)\s*(?::[^;\n]*)?;/g;

/** The code before the first main(), and then what follows the start of each. An `#ifdef` may choose among several. */
function splitAtMains(code: string, main: RegExp): string[] {
  const starts = [...code.matchAll(main)].filter((match) => match[1]);
  const bodies = starts.map((start, i) => code.slice(start.index + start[0].length, starts[i + 1]?.index));
  return [code.slice(0, starts[0]?.index), ...bodies];
}

/** The body of the material's main() as it is to run, and the defines that our own main() goes by. */
function adapt(body: string, code: string, isFragment: boolean, use: ShaderUse): { body: string; defines: string } {
  if (!isFragment) return { body, defines: "" };
  const readable = withReaders(body, code, use);
  const writesLinear = code.includes(LINEAR_DEFINE) ? "#define BLOOM_MATERIAL_WRITES_LINEAR\n" : "";
  const estimatesEmission = use.stockShader ? "#define BLOOM_ESTIMATES_EMISSION\n" : "";
  const emission = readable.readsEmission ? "#define BLOOM_READS_EMISSION\n" : estimatesEmission;
  return { body: readable.body, defines: writesLinear + emission };
}

function patchWgsl(code: string, isFragment: boolean, use: ShaderUse): string {
  const [head, ...bodies] = splitAtMains(code, WGSL_MAIN);
  const hasNames = (isFragment ? WGSL_FRAGMENT_NAMES : WGSL_VERTEX_NAMES).every((name) => code.includes(name));
  if (bodies.length === 0 || !hasNames) return code;
  const result = isFragment ? "fragmentOutputs" : "vertexOutputs";
  const renamed = bodies.map((whole) => {
    // Babylon ends main() at the last brace too.
    const end = whole.lastIndexOf("}");
    const { body, defines } = adapt(whole.slice(0, end), code, isFragment, use);
    return `\n${defines}fn ${MATERIAL_MAIN}${body}\nreturn ${result};\n${whole.slice(end)}`;
  });
  return `${head}${renamed.join("")}\n${(isFragment ? fragmentMain : vertexMain).wgsl}`;
}

function patchGlsl(code: string, isFragment: boolean, use: ShaderUse): string {
  const [head, ...bodies] = splitAtMains(code, GLSL_MAIN);
  const output = code.includes("gl_FragColor") ? "gl_FragColor" : /\bout\s+(?:\w+\s+)?vec4\s+(\w+)\s*;/.exec(code)?.[1];
  if (isFragment && !output) return code;
  const main = isFragment ? fragmentMain.glsl.replaceAll("gl_FragColor", output!) : vertexMain.glsl;
  const wrapped = bodies.map((whole) => {
    const { body, defines } = adapt(whole, code, isFragment, use);
    return `\n${defines}${main}${body}`;
  });
  return head + wrapped.join("");
}

/** A shader whose main() is not found stays as it is. */
export function emitterOptions(
  options: IEffectCreationOptions,
  stockShader: MaterialShader | undefined,
  variant: number,
): IEffectCreationOptions {
  if (stockShader && !isOfStockMaterial(options)) return options;
  const own = `${options.defines ?? ""}\n`;
  // The copy that converts an emitter's screen colours is made from a shader that has been patched already.
  if (own.includes(EMITTER_DEFINE)) return options;
  const refractsLayer = Boolean(variant & VARIANT.refracts);
  const needsVertexValues = Boolean(variant & (VARIANT.perInstance | VARIANT.strengthBuffer | VARIANT.selectedTexture));
  const defines = refractsLayer ? own.replace(REFRACTION_CONVERSIONS, "") : own;
  const ofVariant = definesOf(variant).map((name) => `#define ${name}\n`);
  const linear = `#define ${LINEAR_DEFINE}\n`;
  const makeLinear = defines.includes(linear) ? "" : `${linear}#define ${ADDED_LINEAR_DEFINE}\n`;
  const liftClamp = defines.includes("#define SKIPFINALCOLORCLAMP") ? "" : LIGHT_LIMIT_DEFINE;
  const patch = options.shaderLanguage === ShaderLanguage.WGSL ? patchWgsl : patchGlsl;
  const use = { stockShader, refractsLayer, hasFog: own.includes("#define FOG\n") };
  return {
    ...options,
    // Babylon caches shaders by their defines.
    defines: defines + makeLinear + liftClamp + ofVariant.join("") + EMITTER_DEFINE,
    attributes: [...new Set([...(options.attributes ?? []), ...attributesOf(variant)])],
    samplers: [
      ...(options.samplers ?? []),
      ...(variant & VARIANT.selectedTexture ? samplersIn(fragmentMain.glsl) : []),
    ],
    uniformsNames: [...options.uniformsNames, ...EMITTER_UNIFORMS],
    onCompiled: (effect) => {
      // An app may have Babylon forget a shader's text right after this.
      isPatched(effect);
      options.onCompiled?.(effect);
    },
    processCodeAfterIncludes: (stage, code, ...rest) => {
      const original = options.processCodeAfterIncludes?.(stage, code, ...rest) ?? code;
      const isFragment = stage === "fragment";
      if (!isFragment && !needsVertexValues) return original;
      const marked = isFragment ? original : original.replace(ATTRIBUTE_DECLARATION, "$&\n#define BLOOM_DECLARES_$1\n");
      const changed = patch(marked, isFragment, use);
      if (changed === marked && stockShader) giveUpWrapping(stockShader);
      return changed;
    },
  };
}

const patched = new WeakMap<Effect, boolean>();

export function isPatched(effect: Effect): boolean {
  if (!patched.has(effect)) patched.set(effect, effect.fragmentSourceCode.includes(MATERIAL_MAIN));
  return patched.get(effect)!;
}

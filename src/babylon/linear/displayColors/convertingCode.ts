// Adds the step from screen colours to light to a fragment shader's text.
import { agx, srgb, stops } from "../../../generated/coreShaders.js";
import { grade, nearest, toLight, toneCurve } from "../../../generated/displayColorsShaders.js";
import type { DisplayShader } from "./displayShaders.js";

type Language = "glsl" | "wgsl";

const FUNCTIONS = [agx, srgb, stops, toneCurve, grade, nearest, toLight];
const namesIn = (declaration: RegExp): string[] =>
  FUNCTIONS.flatMap(({ glsl }) => [...glsl.matchAll(declaration)].map(([, name]) => name));

export const CONVERSION_UNIFORMS = namesIn(/^uniform (?:float|vec\d|mat3) (\w+)/gm);
export const CONVERSION_SAMPLERS = namesIn(/^uniform (?:highp )?sampler2D (\w+)/gm);

const MAIN = { glsl: /void\s+main\s*\(/, wgsl: /@fragment\s+fn\s+main\s*\(/ };
const OUTPUT = { glsl: "gl_FragColor", wgsl: "fragmentOutputs.color" };
const EARLY_RETURN = { glsl: /\breturn\s*;/g, wgsl: /\breturn fragmentOutputs\s*;/g };
/** Order-independent transparency blends in the shader, and names the finished colour as it does. */
const PEELING = /if \(fragDepth==nearestDepth\)[^\n]*backColor\+=(\w+);/;

const OWN_PROCESSING = `#define BLOOM_OWN_PROCESSING
#if TONEMAPPING > 0
#define BLOOM_HAS_OWN_CURVE
#endif
`;

const convert = (color: string): string => `${color} = bloomToLight(${color});`;

/** With a prepass the colour goes to the first of several targets. */
function convertOutput(code: string, language: Language): string {
  const isGlsl = language === "glsl";
  const plain = convert(OUTPUT[language]);
  if (!code.includes(isGlsl ? "gl_FragData[" : "fragmentOutputs.fragData0")) return plain;
  return `
#if defined(ORDER_INDEPENDENT_TRANSPARENCY)
#elif defined(PREPASS_MESH_BLEND_TAG)
${convert(isGlsl ? "glFragData0" : "fragmentOutputs.fragData0")}
#elif defined(PREPASS)
${convert(isGlsl ? "gl_FragData[0]" : "fragmentOutputs.fragData0")}
#else
${plain}
#endif
`;
}

/** Declares the functions of shaders/glsl/displayColors. A shader whose main() is not found stays as it is. */
function withFunctions(code: string, language: Language, change: (main: string) => string): string {
  const start = code.search(MAIN[language]);
  if (start < 0) return code;
  const main = change(code.slice(start));
  const ownProcessing = main.includes("bloomOwnProcessing(") ? OWN_PROCESSING : "";
  const functions = FUNCTIONS.map((source) => source[language]).join("\n");
  return `${code.slice(0, start)}\n${ownProcessing}${functions}\n${main}`;
}

/** Babylon's shaders all end with main(). It stays the only one, so that an emitter's code can still wrap it. */
function withConvertedOutput(code: string, language: Language): string {
  const conversion = convertOutput(code, language);
  return withFunctions(code, language, (main) => {
    const body = main
      .slice(0, main.lastIndexOf("}"))
      .replaceAll("applyImageProcessing(", "bloomOwnProcessing(")
      .replace(PEELING, (blending, color: string) => `${convert(color)}\n${blending}`)
      .replace(EARLY_RETURN[language], (exit) => `{${conversion}${exit}}`);
    return `${body}\n${conversion}\n}\n`;
  });
}

/** The view ends with this line, where it has set the pixel. */
const DEBUG_VIEW_END = "#ifdef DEBUGMODE_FORCERETURN";

function withConvertedDebugView(code: string, language: Language): string {
  // With a prepass, Babylon decodes the view by itself.
  const conversion = `#ifndef PREPASS\n${convert(OUTPUT[language])}\n#endif\n`;
  return withFunctions(code, language, (main) => main.replace(DEBUG_VIEW_END, `${conversion}$&`));
}

/** Where each plugin puts its code, the colour that it changes, and whether that keeps the light above white. */
const PLUGINS = {
  // In colour mode 0 it replaces the material's colour.
  greasedLine: { hook: "BEFORE_FRAGCOLOR", color: "grlFinalColor", keepsLight: "min(grlColorMode, 1.0)" },
  meshDebug: { hook: "MAIN_END", color: undefined, keepsLight: "0.0" },
};

/** Babylon will put the plugin's code just before the hook, and so between our two parts. */
function withPluginOnScreenColors(code: string, language: Language, plugin: keyof typeof PLUGINS): string {
  const { hook, color = OUTPUT[language], keepsLight } = PLUGINS[plugin];
  const [declare, vec4] = language === "glsl" ? ["vec3", "vec4"] : ["let", "vec4f"];
  const around = `
${declare} bloomPluginLight = ${color}.rgb;
${declare} bloomPluginShown = bloomShownFor(bloomPluginLight);
${color} = ${vec4}(bloomPluginShown, ${color}.a);
$&
${color} = bloomAfterPlugin(bloomPluginLight, bloomPluginShown, ${color}, ${keepsLight});
`;
  return withFunctions(code, language, (main) => main.replace(`#define CUSTOM_FRAGMENT_${hook}`, around));
}

/** Call before the shader's owner adds the code of its plugins. */
export function convertingCode(code: string, language: Language, { part }: DisplayShader): string {
  if (part === "output") return withConvertedOutput(code, language);
  if (part === "debugView") return withConvertedDebugView(code, language);
  return withPluginOnScreenColors(code, language, part);
}

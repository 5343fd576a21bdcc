// Adds the step from screen colours to light to a fragment shader's text.
import { grade, toLight, toneCurve } from "../../../generated/displayColorsShaders.js";
import type { DisplayShader } from "./displayShaders.js";

type Language = "glsl" | "wgsl";

const FUNCTIONS = [toneCurve, grade, toLight];
const namesIn = (declaration: RegExp): string[] =>
  FUNCTIONS.flatMap(({ glsl }) => [...glsl.matchAll(declaration)].map(([, name]) => name));

export const CONVERSION_UNIFORMS = namesIn(/^uniform (?:float|vec\d|mat3) (\w+)/gm);
export const CONVERSION_SAMPLERS = namesIn(/^uniform sampler2D (\w+)/gm);

const MAIN = { glsl: /void\s+main\s*\(/, wgsl: /@fragment\s+fn\s+main\s*\(/ };
const OUTPUT = { glsl: "gl_FragColor", wgsl: "fragmentOutputs.color" };
const EARLY_RETURN = { glsl: /\breturn\s*;/g, wgsl: /\breturn fragmentOutputs\s*;/g };
/** Order-independent transparency blends in the shader, and names the finished colour as it does. */
const PEELING = /if \(fragDepth==nearestDepth\)[^\n]*backColor\+=(\w+);/;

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
  const main = code.slice(start);
  const ownProcessing = main.includes("applyImageProcessing(") ? "#define BLOOM_OWN_PROCESSING\n" : "";
  const functions = FUNCTIONS.map((source) => source[language]).join("\n");
  return `${code.slice(0, start)}\n${ownProcessing}${functions}\n${change(main)}`;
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

/** From the plugin's first line to the hook that it was put in front of. */
const GREASED_LINE_CODE = /(?:float|let) grlColorMode\b[^]*?(?=#define CUSTOM_FRAGMENT_BEFORE_FRAGCOLOR)/;

/** Call after Babylon has added the plugin's code. In colour mode 0 that code replaces the material's colour. */
function withGreasedLineOnScreenColors(code: string, language: Language): string {
  const [vec3, vec4] = language === "glsl" ? ["vec3", "vec4"] : ["let", "vec4f"];
  return code.replace(
    GREASED_LINE_CODE,
    (plugin) => `${vec3} bloomLineLight = grlFinalColor.rgb;
${vec3} bloomLineShown = bloomShownFor(bloomLineLight);
grlFinalColor = ${vec4}(bloomLineShown, grlFinalColor.a);
${plugin}
grlFinalColor = bloomAfterPlugin(bloomLineLight, bloomLineShown, grlFinalColor, min(grlColorMode, 1.0));
`,
  );
}

/** @param addOwnCode What the shader's owner does to its text, such as adding the code of plugins. */
export function convertingCode(
  code: string,
  language: Language,
  { part }: DisplayShader,
  addOwnCode: (code: string) => string,
): string {
  if (part === "output") return addOwnCode(withConvertedOutput(code, language));
  if (part === "debugView") return addOwnCode(withConvertedDebugView(code, language));
  return withGreasedLineOnScreenColors(addOwnCode(withFunctions(code, language, (main) => main)), language);
}

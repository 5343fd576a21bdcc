// The names that we count on in Babylon's shaders, in both languages. tests/browser/emission.test.ts and
// meshStrengths.test.ts check by pixels that the variables hold what we take them for.
import { ProcessIncludes } from "@babylonjs/core/Engines/Processors/shaderProcessor.js";
import { ShaderStore } from "@babylonjs/core/Engines/shaderStore.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { jest } from "@jest/globals";
import { INCLUDED_FUNCTIONS, TONE_CURVES } from "../../dist/babylon/contracts/shaderIncludes.js";
import { LINEAR_DEFINE, MATERIAL_SHADERS, REFRACTION_SAMPLERS } from "../../dist/babylon/secondDraw/materialShaders.js";
import { emitterOptions } from "../../dist/features/emitters/emitterShaders.js";
import { VARIANT } from "../../dist/features/emitters/shaderVariants.js";
import { combineShader } from "../../dist/render/combineShader.js";
import { textOf } from "../../dist/render/shaderText.js";

const FILES = { PBRMaterial: "pbr", OpenPBRMaterial: "openpbr", StandardMaterial: "default" };
const warn = jest.spyOn(Logger, "Warn").mockImplementation(() => {});
const word = (name: string) => new RegExp(`\\b${name}\\b`, "g");

/** As Babylon hands it to `processCodeAfterIncludes`. */
async function shaderOf(file: string, stage: string, language: ShaderLanguage): Promise<string> {
  const folder = language === ShaderLanguage.WGSL ? "ShadersWGSL" : "Shaders";
  await import(`@babylonjs/core/${folder}/${file}.${stage}.js`);
  const source = ShaderStore.GetShadersStore(language)[`${file}${stage === "vertex" ? "Vertex" : "Pixel"}Shader`];
  const options = {
    includesShadersStore: ShaderStore.GetIncludesShadersStore(language),
    indexParameters: { maxSimultaneousLights: 1, maxSimultaneousMorphTargets: 1 },
    supportsUniformBuffers: true,
    shaderLanguage: language,
  };
  return new Promise((resolve) => ProcessIncludes(source, options as never, resolve));
}

const CASES = MATERIAL_SHADERS.flatMap((shader) =>
  (["GLSL", "WGSL"] as const).map((language) => ({ name: shader.name, language, shader })),
);

function patched(code: string, stage: string, { shader, language }: (typeof CASES)[number], variant = 0): string {
  const options = {
    uniformsNames: [],
    uniformBuffersNames: ["Material"],
    defines: "#define FOG",
    shaderLanguage: ShaderLanguage[language],
  };
  return emitterOptions(options as never, shader, VARIANT.refracts | variant).processCodeAfterIncludes(stage, code);
}

test.each(CASES)(
  "$name in $language: main() is wrapped, and its emission, refraction and fog are read",
  async (each) => {
    const { shader, name, language } = each;
    const code = await shaderOf(FILES[name], "fragment", ShaderLanguage[language]);
    const fragment = patched(code, "fragment", each);
    const vertex = await shaderOf(FILES[name], "vertex", ShaderLanguage[language]);
    for (const part of [shader.emission.code, shader.refraction[0].code, "bloomFog = fog;", "bloomMaterialMain("])
      expect(fragment.includes(part)).toBe(true);
    expect(patched(vertex, "vertex", each) === vertex).toBe(true);
    expect(patched(vertex, "vertex", each, VARIANT.perInstance).includes("bloomMaterialMain(")).toBe(true);
    expect(shader.signature.test(code)).toBe(true);
    expect(word(LINEAR_DEFINE).test(code)).toBe(true);
    expect(REFRACTION_SAMPLERS.some((sampler) => word(sampler).test(code))).toBe(true);
    expect(warn).not.toHaveBeenCalled();
  },
);

test.each(CASES)("$name in $language: no code is added that names what is gone", async (each) => {
  const { shader, name, language } = each;
  const code = await shaderOf(FILES[name], "fragment", ShaderLanguage[language]);
  for (const reader of [shader.emission, shader.refraction[0]]) {
    const names = [...reader.variables, ...reader.otherNames];
    const used = reader.code.replace(/#\w+|\bdefined\b|\bbloom\w+|\.rgb\b/g, "").match(/[A-Za-z_]\w*/g);
    expect(names).toEqual(expect.arrayContaining(used));
    for (const gone of names) {
      const fragment = patched(code.replace(word(gone), "renamed"), "fragment", each);
      expect([gone, fragment.includes(reader.code)]).toEqual([gone, false]);
      expect(fragment.includes("#define BLOOM_ESTIMATES_EMISSION")).toBe(reader === shader.emission);
    }
  }
});

test.each(["glsl", "wgsl"] as const)(
  "in %s, the combine uses no more of Babylon's code than is verified",
  async (language) => {
    const text = textOf(combineShader({ beforeToneMapping: [], afterToneMapping: [] }), language);
    const includes = [...text.matchAll(/#include<(\w+)>/g)].map(([, name]) => name);
    expect(includes.sort()).toEqual(Object.keys(INCLUDED_FUNCTIONS[language]).sort());
    for (const include of includes) {
      await import(`@babylonjs/core/${language === "wgsl" ? "ShadersWGSL" : "Shaders"}/ShadersInclude/${include}.js`);
      const code = ShaderStore.GetIncludesShadersStore(Number(language === "wgsl"))[include];
      const defined = new Set([...code.matchAll(/\b(?:fn|float|vec\d|mat\d) (\w+)\(/g)].map(([, name]) => name));
      const called = [...defined].filter((name) => text.includes(`${name}(`) && word(name).test(text));
      const curves = include === "imageProcessingFunctions" ? TONE_CURVES : [];
      expect(called.sort()).toEqual([...INCLUDED_FUNCTIONS[language][include], ...curves].sort());
    }
  },
);

// A uniform that a pass is not given is never set, and reads as 0 without any error.
import { importEffects } from "../../scripts/importEffects.js";
import { threshold } from "../../dist/generated/coreShaders.js";
import { OPTIONAL_SETTINGS } from "../../dist/generated/optionalSettings.js";
import { registeredEffects } from "../../dist/effects/registry.js";
import { glareOf } from "../../dist/effects/convolution/passes.js";
import { GLARE_SHADERS, PLACE_KERNEL } from "../../dist/effects/convolution/shaders.js";
import * as coreShaders from "../../dist/plan/coreShaders.js";
import { buildPlan } from "../../dist/plan/plan.js";
import { combineShader } from "../../dist/render/combineShader.js";
import { COPY } from "../../dist/render/copyShader.js";
import { MERGE_DEPTH } from "../../dist/render/depthCapture.js";
import { WRITE_DEPTH } from "../../dist/render/depthWriter.js";
import { samplersIn, textOf, uniformsIn } from "../../dist/render/shaderText.js";
import { stateOf } from "../support/arbitraries.js";
import { planOf, SQUARE_KERNEL } from "../support/plans.js";

await importEffects("dist/effects");

const INCLUDE_RESOURCES = "#include<bloomScene>\n#include<bloomDepth>";

const passShaders = [
  ...Object.values(coreShaders).flat(),
  ...registeredEffects.flatMap(({ shaders = [] }) => shaders),
  ...GLARE_SHADERS.filter((shader) => shader !== PLACE_KERNEL),
];
const withDirt = planOf({ dirtTexture: "generated" });
const ofResources = { name: "sceneAndDepth", source: { glsl: INCLUDE_RESOURCES, wgsl: INCLUDE_RESOURCES } };
const shaders = [...passShaders, PLACE_KERNEL, COPY, MERGE_DEPTH, WRITE_DEPTH, combineShader(withDirt), ofResources];
const namesIn = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, name]) => name).sort();

test.each(shaders)("$name is bound by the names that its GLSL and its WGSL declare", (shader) => {
  const [glsl, wgsl] = [textOf(shader, "glsl"), textOf(shader, "wgsl")];
  expect([...uniformsIn(glsl), ...samplersIn(glsl)].sort()).toEqual(
    namesIn(glsl, /^uniform [^;]*?(\w+)(?:\[\d+\])?;/gm),
  );
  expect(namesIn(wgsl, /^uniform (\w+):/gm)).toEqual(uniformsIn(glsl).sort());
  expect(namesIn(wgsl, /^uniform (\w+):/gm)).toEqual(expect.arrayContaining(namesIn(wgsl, /\buniforms\.(\w+)/g)));
  expect(namesIn(wgsl, /^var (\w+): texture_2d/gm)).toEqual(samplersIn(glsl).sort());
});

const LOOKS = [
  {},
  { kernelSize: 16 },
  { kernelSize: 512, starburstIntensity: 1 },
  { blur: "kawase", resolutionScale: 1 } as const,
];
/** An entry point's effect is turned on by its intensities. */
const OPTIONAL_EFFECTS_ON = Object.fromEntries(
  Object.keys(OPTIONAL_SETTINGS).flatMap((name) => (name.endsWith("Intensity") ? [[name, 1]] : [])),
);
const everyPass = LOOKS.flatMap((options) => {
  const state = stateOf({ ...options, ...OPTIONAL_EFFECTS_ON, skipWhenDark: true, autoExposure: true, persistence: 1 });
  const device = { halfFloat: true, packed: true };
  const effects = [...registeredEffects.filter((effect) => effect.isOn(state, device)), glareOf(SQUARE_KERNEL)];
  return buildPlan(state, { width: 1920, height: 1080 }, device, effects).passes;
});

test.each(passShaders)(
  "a pass gives $name all that it declares, beside the threshold's and the resources'",
  (shader) => {
    const own = (namesOf: (glsl: string) => string[]) =>
      namesOf(textOf(shader, "glsl"))
        .filter((name) => !/^(sceneIsGammaEncoded|depth(Numerator|Denominator|Octaves))$/.test(name))
        .filter((name) => !(shader.thresholdsScene && namesOf(threshold.glsl).includes(name)))
        .sort();
    const pass = everyPass.find((pass) => pass.shader === shader);
    expect(Object.keys(pass.uniforms).sort()).toEqual(own(uniformsIn));
    const textures = [...Object.keys(pass.inputs), ...(shader.textureSettings ?? [])];
    expect(textures.sort()).toEqual(own(samplersIn));
  },
);

// Babylon cuts a line of code at each semicolon, so the rest of such a comment would be compiled.
test.each(shaders)("$name has no semicolon in a comment that follows code", (shader) => {
  expect(textOf(shader, "glsl").match(/^.*; *\/\/.*;.*$/gm)).toBeNull();
});

// No renderer within reach lets a NaN through a comparison, as Metal may, so this reads the text.
test.each(shaders.filter((shader) => /scene(Light|Color|Texture)\b/.test(textOf(shader, "glsl"))))(
  "$name cleans the scene by its bits",
  (shader) => {
    for (const [language, byBits] of [
      ["glsl", /vec3 (\w+)\(vec3 \w+\) \{\n#ifdef WEBGL2\n[^#]*floatBitsToUint/],
      ["wgsl", /fn (\w+)\([^\n]*\n[^\n]*bitcast<vec3u>/],
    ] as const) {
      const text = textOf(shader, language);
      const [, clean] = byBits.exec(text);
      const reads = [...text.matchAll(/[^;{\n]*\(scene(?:Light|Color|Texture),[^;]*;[^;]*/g)].map(([read]) => read);
      expect(reads.length).toBeGreaterThan(0);
      expect(reads.filter((read) => !read.includes(`= ${clean}(`))).toEqual([]);
    }
  },
);

test("no two shaders share a name, by which they are cached", () => {
  expect(new Set(shaders.map(({ name }) => name)).size).toBe(shaders.length);
});

test("a step keeps its defines, and may not declare a name of another step or of the combine", () => {
  const step = (name: string, uniform: string) => ({
    shader: { name, source: { glsl: `uniform float ${uniform};`, wgsl: "" }, defines: { [name.toUpperCase()]: 1 } },
    inputs: {},
    uniforms: {},
  });
  const withSecond = (uniform: string) =>
    combineShader({ beforeToneMapping: [step("one", "amount")], afterToneMapping: [step("two", uniform)] });
  expect(withSecond("other").defines).toEqual({ ONE: 1, TWO: 1 });
  expect(() => withSecond("amount")).toThrow('the step "two" declares "amount", and so does the step "one".');
  expect(() => withSecond("exposure")).toThrow("and so does the combine.");
});

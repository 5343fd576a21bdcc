// A uniform that a pass is not given is never set, and reads as 0 without any error.
import { importEffects } from "../../scripts/importEffects.js";
import { packWgsl } from "../../scripts/packWgsl.js";
import { threshold } from "../../src/generated/coreShaders.js";
import { registeredEffects } from "../../src/effects/registry.js";
import { glareOf } from "../../src/effects/convolution/passes.js";
import { COPY_IMAGE, GLARE_SHADERS, PLACE_KERNEL } from "../../src/effects/convolution/shaders.js";
import * as coreShaders from "../../src/plan/coreShaders.js";
import { buildPlan } from "../../src/plan/plan.js";
import { combineShader } from "../../src/render/combineShader.js";
import { samplersIn, textOf, uniformsIn } from "../../src/render/shaderText.js";
import { stateOf } from "../support/arbitraries.js";
import { SQUARE_KERNEL } from "../support/plans.js";

await importEffects("src/effects", "ts");

const passShaders = [
  ...Object.values(coreShaders).flat(),
  ...registeredEffects.flatMap(({ shaders = [] }) => shaders),
  ...GLARE_SHADERS.filter((shader) => shader !== PLACE_KERNEL),
];
const shaders = [...passShaders, PLACE_KERNEL, COPY_IMAGE, combineShader(registeredEffects)];
const namesIn = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, name]) => name).sort();

test.each(shaders)("$name is bound by the names that its GLSL and its WGSL declare", (shader) => {
  const [glsl, wgsl] = [textOf(shader, "glsl"), textOf(shader, "wgsl")];
  expect([...uniformsIn(glsl), ...samplersIn(glsl)].sort()).toEqual(
    namesIn(glsl, /\buniform [^;]*?(\w+)(?:\[\d+\])?;/g),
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
const everyPass = LOOKS.flatMap((options) => {
  const state = stateOf({ ...options, ghostIntensity: 1, skipWhenDark: true });
  const effects = [...registeredEffects.filter((effect) => effect.isOn(state)), glareOf(SQUARE_KERNEL)];
  return buildPlan(state, { width: 1920, height: 1080 }, { halfFloat: true, packed: true }, effects).passes;
});

test.each(passShaders)("a pass gives $name all that it declares, beside the threshold's", (shader) => {
  const own = (namesOf: (glsl: string) => string[]) =>
    namesOf(textOf(shader, "glsl"))
      .filter((name) => !(shader.thresholdsScene && namesOf(threshold.glsl).includes(name)))
      .sort();
  const pass = everyPass.find((pass) => pass.shader === shader);
  expect(Object.keys(pass.uniforms).sort()).toEqual(own(uniformsIn));
  const textures = [...Object.keys(pass.inputs), ...(pass.kept ? ["kept"] : []), ...(shader.textureSettings ?? [])];
  expect(textures.sort()).toEqual(own(samplersIn));
});

test("WGSL is embedded in its twin's spelling only where it comes back the same", () => {
  const glsl = "uniform vec2 size;\nuniform float gain;\nvec2 a=size;";
  const declared = "uniform size: vec2f;\nuniform gain: f32;\n";
  const body = "fn f(b:vec2i)-> f32{let a=uniforms.size*vec2f(b);return a.x*uniforms.gain*uniforms.other;}";
  expect(packWgsl(glsl, declared + body)).toBe(
    "uniform vec2 size;\nuniform float gain;\nfloat f(ivec2 b){vec2 a=size*vec2(b);return a.x*gain*uniforms.other;}",
  );
  expect(packWgsl(glsl, `${declared}let size=uniforms.size;`)).toBeNull();
  expect(packWgsl(glsl, `${declared}let a=vec2(1);`)).toBeNull();
  expect(packWgsl(glsl, `${declared}let a=size;`)).toBeNull();
});

test("the switch that Babylon reads in WGSL keeps its name", () => {
  expect(textOf(combineShader([]), "wgsl")).toContain("#define DISABLE_UNIFORMITY_ANALYSIS\n");
});

// No renderer within reach lets a NaN through a comparison, as Metal may, so this reads the text.
test.each(shaders.filter((shader) => /scene(Light|Color)/.test(textOf(shader, "glsl"))))(
  "$name cleans the scene by its bits",
  (shader) => {
    for (const [language, byBits] of [
      ["glsl", /vec3 (\w+)\(vec3 \w+\)\{\n#ifdef WEBGL2\n[^#]*floatBitsToUint/],
      ["wgsl", /fn (\w+)\([^\n]*bitcast<vec3u>/],
    ] as const) {
      const text = textOf(shader, language);
      const [, clean] = byBits.exec(text);
      const reads = [...text.matchAll(/[^;{\n]*\(scene(?:Light|Color),[^;]*;[^;]*/g)].map(([read]) => read);
      expect(reads.length).toBeGreaterThan(0);
      expect(reads.filter((read) => !read.includes(`=${clean}(`))).toEqual([]);
    }
  },
);

test("no two shaders share a name, by which they are cached", () => {
  expect(new Set(shaders.map(({ name }) => name)).size).toBe(shaders.length);
});

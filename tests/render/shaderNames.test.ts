// A uniform that a declaration misses is never set, and reads as 0 without any error.
import { importEffects } from "../../scripts/importEffects.js";
import { registeredEffects } from "../../src/effects/registry.js";
import * as coreShaders from "../../src/plan/coreShaders.js";
import { combineShader } from "../../src/render/combineShader.js";
import { samplersOf, textOf, uniformsOf } from "../../src/render/shaderText.js";

await importEffects("src/effects", "ts");

const shaders = [
  ...Object.values(coreShaders),
  ...registeredEffects.flatMap(({ shaders = [] }) => shaders),
  combineShader(registeredEffects),
];
const namesIn = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, name]) => name).sort();

test.each(shaders)("$name is bound by the names that its GLSL and its WGSL declare", (shader) => {
  const [glsl, wgsl] = [textOf(shader, "glsl"), textOf(shader, "wgsl")];
  expect(namesIn(glsl, /^uniform (?:float|vec\d) (\w+);/gm)).toEqual(uniformsOf(shader).sort());
  expect(namesIn(glsl, /^uniform (?:highp )?sampler2D (\w+);/gm)).toEqual(samplersOf(shader).sort());
  // WebGPU's plain bright pass needs fewer.
  expect(uniformsOf(shader)).toEqual(expect.arrayContaining(namesIn(wgsl, /^uniform (\w+):/gm)));
  expect(namesIn(wgsl, /^var (\w+): texture_2d/gm)).toEqual(samplersOf(shader).sort());
});

test("no two shaders share a name, by which they are cached", () => {
  expect(new Set(shaders.map(({ name }) => name)).size).toBe(shaders.length);
});

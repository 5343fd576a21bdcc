// The shaders of the bloom's own passes. shaders/glsl says what each uniform means.
import * as sources from "../generated/coreShaders.js";
import { defineShader } from "./shader.js";

export const BRIGHT = defineShader({
  name: "bright",
  source: sources.bright,
  inputs: [],
  uniforms: ["sceneSize", "targetSize"],
  thresholdsScene: true,
});

export const BRIGHT_PACKED = defineShader({ ...BRIGHT, name: "brightPacked", source: sources.brightPacked });

export const BLUR = defineShader({
  name: "blur",
  source: sources.blur,
  inputs: ["source"],
  uniforms: ["axis", "texelCount", "falloff", "taps"],
});

export const GATHER = defineShader({
  name: "gather",
  source: sources.gather,
  inputs: ["source"],
  uniforms: [...BLUR.uniforms, "sourceSize"],
});

export const KAWASE = defineShader({
  name: "kawase",
  source: sources.kawase,
  inputs: ["source"],
  uniforms: ["offset"],
});

export const MERGE = defineShader({
  name: "merge",
  source: sources.merge,
  inputs: ["source", "finer"],
  uniforms: ["sourceSize", "enlarges", "sourceWeight", "finerWeight", "hasFiner"],
});

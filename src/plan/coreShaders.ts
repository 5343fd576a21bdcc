// The shaders of the bloom's own passes. shaders/glsl says what each uniform means.
import * as sources from "../generated/coreShaders.js";
import { defineShader } from "./shader.js";

export const BRIGHT = defineShader<never, "sceneSize" | "targetSize">({
  name: "bright",
  source: sources.bright,
  thresholdsScene: true,
});

export const BRIGHT_PACKED = defineShader({ ...BRIGHT, name: "brightPacked", source: sources.brightPacked });

type BlurUniform = "axis" | "texelCount" | "falloff" | "taps";

export const BLUR = defineShader<"source", BlurUniform>({ name: "blur", source: sources.blur });

export const GATHER = defineShader<"source", BlurUniform | "sourceSize">({ name: "gather", source: sources.gather });

export const KAWASE = defineShader<"source", "offset">({ name: "kawase", source: sources.kawase });

export const MERGE = defineShader<
  "source" | "finer",
  "sourceSize" | "enlarges" | "sourceWeight" | "finerWeight" | "hasFiner"
>({ name: "merge", source: sources.merge });

// The shaders of the bloom's own passes. shaders/glsl says what each uniform means.
import * as sources from "../generated/coreShaders.js";
import { defineShader } from "./shader.js";

export const BRIGHT = defineShader<never, "sceneSize" | "span" | "axis" | "radius" | "lit">({
  name: "bright",
  source: sources.bright,
  thresholdsScene: true,
});

export const BRIGHT_PACKED = defineShader<never, "sceneSize" | "targetSize">({
  name: "brightPacked",
  source: sources.brightPacked,
  thresholdsScene: true,
});

type KernelUniform = "axis" | "falloff" | "taps" | "lit" | "sourceGrid";
type Coarser = "wider" | "widest";

export const BLUR = defineShader<
  "source" | Coarser,
  KernelUniform | "sourceWeight" | `${Coarser}${"Grid" | "Step" | "Weight"}`
>({ name: "blur", source: sources.blur });

export const GATHER = defineShader<"source", KernelUniform>({ name: "gather", source: sources.gather });

export const KAWASE = defineShader<"source", "offset">({ name: "kawase", source: sources.kawase });

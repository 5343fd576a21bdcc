import { addGhosts, apertureBlur, haloLayout, mirrorLights } from "../../generated/ghostsShaders.js";
import { defineShader } from "../../plan/shader.js";

const includes = { ghostsHaloLayout: haloLayout };

export const MIRROR_LIGHTS = defineShader<"source", "sourceSize" | "targetSize" | "copies" | "copyCount" | "hasHalo">({
  name: "ghostsMirrorLights",
  source: mirrorLights,
  includes,
});

export const APERTURE_BLUR = defineShader<
  "source",
  "sourceSize" | "targetSize" | "shapeTaps" | "tapCount" | "arcFocus"
>({ name: "ghostsApertureBlur", source: apertureBlur, includes });

type RingUniform = "viewInSigmas" | "ringRadius" | "ringWeight";

export const ADD_GHOSTS = defineShader<
  "source" | "glowTexture",
  "span" | "widerGrid" | "glowWeight" | "sourceSize" | "viewTexels" | "colorShrink" | "ghostWeight" | RingUniform
>({ name: "ghostsAdd", source: addGhosts, includes });

/** For a glow that is still on the ghosts' own grid. */
export const ADD_GHOSTS_IN_PLACE = { ...ADD_GHOSTS, name: "ghostsAddInPlace", defines: { SAME_GRID: 1 } };

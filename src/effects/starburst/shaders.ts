import { atlas, merge, project, streak } from "../../generated/starburstShaders.js";
import { defineShader } from "../../plan/shader.js";

const includes = { starburstAtlas: atlas };
const ATLAS_UNIFORMS = ["tileSize", "texelSize", "firstAngle", "angleStep", "lineCount", "viewSize"] as const;

export const PROJECT = defineShader({
  name: "starburstProject",
  source: project,
  includes,
  inputs: ["source"],
  uniforms: [...ATLAS_UNIFORMS, "tapCount", "tapSpacing"],
});

export const STREAK = defineShader({
  name: "starburstStreak",
  source: streak,
  includes,
  inputs: ["source"],
  uniforms: [...ATLAS_UNIFORMS, "rayLength", "tapCount", "firstDistance", "centreWeight"],
});

export const MERGE = defineShader({
  name: "starburstMerge",
  source: merge,
  includes,
  inputs: ["source", "glowTexture"],
  uniforms: [...ATLAS_UNIFORMS, "glowWeight", "lineWeight"],
});

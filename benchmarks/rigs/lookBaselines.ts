// A look's frame without bloom must do what the look does, bar the glow: a cheaper curve is no saving of the bloom's.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { ShaderStore } from "@babylonjs/core/Engines/shaderStore.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { CreatePlane } from "@babylonjs/core/Meshes/Builders/planeBuilder.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { BloomOptions } from "babylonjs-multi-gaussian-bloom";
import { agx, srgb } from "../../dist/generated/coreShaders.js";
import { type BabylonStage, createBabylonStage, type StageSpec } from "./babylonStage.js";
import { createOurBaseline } from "./ours.js";

type Curve = "none" | "reinhard" | "exposure" | "agx";
/** How a look's picture reaches the screen. */
export type Display = "auto" | "preserved" | Curve;

const CURVES: Record<Curve, string> = {
  none: "color",
  reinhard: "pow(color / (1.0 + color), vec3(1.0 / 2.2))",
  exposure: "pow(1.0 - exp(-color), vec3(1.0 / 2.2))",
  agx: "bloomEncodeSrgb(bloomAgx(color))",
};

export const displayOf = ({ preserveColors, toneMapping = "auto" }: BloomOptions): Display =>
  preserveColors ? "preserved" : toneMapping;

/** A finished picture ends at white, so only an emitter glows over it. This one lies within the light of the check. */
export async function addLamp({ scene, canvas }: BabylonStage): Promise<void> {
  const lamp = CreatePlane("lamp", { width: (0.04 * canvas.width) / canvas.height, height: 0.08 }, scene);
  lamp.position.z = 2;
  const material = new StandardMaterial("lamp", scene);
  material.emissiveColor = Color3.White();
  lamp.material = material;
  await scene.whenReadyAsync();
}

function addCurve({ camera }: BabylonStage, curve: Curve): void {
  const name = `${curve}Curve`;
  ShaderStore.ShadersStore[`${name}FragmentShader`] = `
varying vec2 vUV;
uniform sampler2D textureSampler;
${agx.glsl}
${srgb.glsl}
void main() {
  vec3 color = texture2D(textureSampler, vUV).rgb;
  gl_FragColor = vec4(${CURVES[curve]}, 1.0);
}`;
  new PostProcess(name, name, {
    camera,
    samplingMode: Constants.TEXTURE_NEAREST_SAMPLINGMODE,
    textureType: Constants.TEXTURETYPE_HALF_FLOAT,
  });
}

export async function createBaselineFor(display: Display, spec: StageSpec): Promise<BabylonStage> {
  if (display === "auto") return createOurBaseline(spec);
  const stage = await createBabylonStage(spec);
  if (display === "preserved") await addLamp(stage);
  else addCurve(stage, display);
  await stage.scene.whenReadyAsync();
  return stage;
}

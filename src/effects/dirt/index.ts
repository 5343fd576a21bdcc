// Lens dirt: a picture that the glow lights up.
import { applyDirt } from "../../generated/dirtShaders.js";
import { defineShader } from "../../plan/shader.js";
import type { EffectFrame } from "../../render/renderEffect.js";
import { number, settingsIn, texture, type RgbaImage } from "../../settings/specs.js";
import { registerEffect } from "../registry.js";
import { drawLensDirt } from "./generatedDirt.js";

/** It takes a while to draw, and is the same for every bloom. */
let generatedDirt: RgbaImage | undefined;

const settings = settingsIn("Lens", {
  /** Puts specks and smears on the lens, which show where the glow falls on them. "generated" is a built-in picture. */
  dirtTexture: texture({
    builtIn: { generated: () => (generatedDirt ??= drawLensDirt()) },
    alsoTakes: [".hdr", ".exr"],
  }),
  /** Sets how brightly the dirt lights up. At 1, white dirt doubles the glow. */
  dirtIntensity: number({ default: 1, min: 0, max: 1000, slider: [0, 20, 0.1] }),
});

type DirtSettings = typeof settings;
declare module "../../settings/types.js" {
  interface SettingSpecs extends DirtSettings {}
}

const APPLY_DIRT = defineShader<never, "dirtCrop" | "dirtIntensity">({
  name: "applyDirt",
  source: applyDirt,
  textureSettings: ["dirtTexture"],
});

const crop = [1, 1];

/** The dirt covers the view undistorted, and loses what sticks out. */
function dirtCrop(frame: EffectFrame): readonly number[] {
  const { size } = frame;
  const { width, height } = frame.texture("dirtTexture")?.getSize() ?? size;
  const relativeAspect = (size.width * height) / (size.height * width);
  crop[0] = Math.min(relativeAspect, 1);
  crop[1] = Math.min(1 / relativeAspect, 1);
  return crop;
}

registerEffect({
  name: "dirt",
  settings,
  isOn: (state) => state.dirtTexture !== null,
  plan: ({ step }) => ({
    beforeToneMapping: () =>
      step({
        shader: APPLY_DIRT,
        inputs: {},
        uniforms: { dirtCrop, dirtIntensity: (frame) => frame.settings.dirtIntensity },
      }),
  }),
});

// Lens dirt: a picture that the glow lights up.
import { applyDirt } from "../../generated/dirtShaders.js";
import { defineShader } from "../../plan/shader.js";
import { number, settingsIn, texture } from "../../settings/specs.js";
import { registerEffect } from "../registry.js";
import { drawLensDirt } from "./generatedDirt.js";

const settings = settingsIn("Lens", {
  /** Specks and smears on the lens, which show where the glow falls on them. "generated" is a built-in picture. */
  dirtTexture: texture({ builtIn: { generated: drawLensDirt } }),
  /** How brightly the dirt lights up. At 1, white dirt doubles the glow. */
  dirtIntensity: number({ default: 1, min: 0, max: 1000, slider: [0, 20, 0.1] }),
});

type DirtSettings = typeof settings;
declare module "../../settings/types.js" {
  interface SettingSpecs extends DirtSettings {}
}

registerEffect({
  name: "dirt",
  settings,
  isOn: (state) => state.dirtTexture !== null,
  combine: {
    shader: defineShader({ name: "applyDirt", source: applyDirt, textureSettings: ["dirtTexture"] }),
    bind(effect, { state, scene, textures }) {
      // The dirt covers the view undistorted, and loses what sticks out.
      const { width, height } = textures.get("dirtTexture", state)?.getSize() ?? scene;
      const relativeAspect = (scene.width * height) / (scene.height * width);
      effect.setFloat2("dirtCrop", Math.min(relativeAspect, 1), Math.min(1 / relativeAspect, 1));
      effect.setFloat("dirtIntensity", state.dirtIntensity);
    },
  },
});

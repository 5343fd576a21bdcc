// Skips the blurs while a view has nothing bright in it.
import { probe } from "../../generated/darkSkipShaders.js";
import { extent, gridOf } from "../../plan/grid.js";
import { defineShader } from "../../plan/shader.js";
import { boolean, settingsIn } from "../../settings/specs.js";
import { registerEffect } from "../registry.js";
import { DarknessWatcher } from "./darknessWatcher.js";

const settings = settingsIn("Performance", {
  /**
   * Skips the blurs while nothing glows, which saves their time. A light that then appears gets its glow a few frames
   * late.
   */
  skipWhenDark: boolean({ default: false }),
});

type DarkSkipSettings = typeof settings;
declare module "../../settings/types.js" {
  interface SettingSpecs extends DarkSkipSettings {}
}

/** The side of the block of texels that one texel of the probe looks at. Must match the probe's shaders. */
const BLOCK = 16;

const PROBE = defineShader<"source", "sourceSize" | "targetSize">({ name: "darkSkipProbe", source: probe });

registerEffect({
  name: "darkSkip",
  // After effects that change the bright pass, and before those that add light, whose passes it skips too.
  order: 10,
  settings,
  shaders: [PROBE],
  isOn: (state) => state.skipWhenDark,
  createViewState: (scene) => new DarknessWatcher(scene.getEngine()),
  plan: ({ add }) => ({
    onBright({ target: bright, hasSpreads }) {
      // The probe would not see their light.
      if (hasSpreads) return;
      const size = gridOf(extent(bright), [BLOCK, BLOCK]);
      add({
        label: "dark probe",
        shader: PROBE,
        inputs: { source: bright },
        uniforms: { sourceSize: extent(bright), targetSize: size },
        size,
        format: "byte",
        fetchesPerTexel: BLOCK ** 2,
      });
    },
  }),
});

// Rays around each bright point, as the blades of an aperture make them.
import { color, number, settingsIn } from "../../settings/specs.js";
import { registerEffect } from "../registry.js";
import { planStarburst, starburstNeeds } from "./passes.js";
import { MERGE, PROJECT, STREAK } from "./shaders.js";

const settings = settingsIn("Lens", {
  /**
   * Sets how bright the rays around each light are. At 0 there are no rays. At 1 they hold as much light as the glow.
   */
  starburstIntensity: number({ default: 0, min: 0, max: 1000, slider: [0, 2, 0.01] }),
  /** Sets how many rays each light has. Two rays make a single streak. */
  starburstRays: number({ default: 6, min: 2, max: 16, slider: [2, 16, 1], integer: true }),
  /** Turns the rays anticlockwise, in radians. At 0, one ray points to the right. */
  starburstAngle: number({ default: 0, min: -1e6, max: 1e6, slider: [0, 3.14, 0.01] }),
  /** Sets how far a ray reaches before it has faded out, in the same pixels as `kernelSize`. */
  starburstLength: number({ default: 200, min: 16, max: 1280, slider: [16, 640, 1] }),
  /** Colours the rays, and leaves the rest of the glow as it is. */
  starburstTint: color({ default: [1, 1, 1] }),
  /**
   * Makes the red of each ray longer and its blue shorter, so that the ray ends in a warm tip. A real lens has about
   * 0.4.
   */
  starburstDispersion: number({ default: 0, min: 0, max: 1, slider: [0, 1, 0.01] }),
});

type StarburstSettings = typeof settings;
declare module "../../settings/types.js" {
  interface SettingSpecs extends StarburstSettings {}
}

registerEffect({
  name: "starburst",
  order: 20,
  settings,
  shaders: [PROJECT, STREAK, MERGE],
  isOn: (state) => state.starburstIntensity > 0,
  needs: starburstNeeds,
  plan: planStarburst,
});

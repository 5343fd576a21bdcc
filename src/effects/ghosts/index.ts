/**
 * Lens ghosts and the halo. Importing this entry point gives every bloom the settings that start with `ghost` or
 * `halo`.
 * @packageDocumentation
 */
export type { GhostEntry, GhostInput } from "./settings.js";
import { registerEffect } from "../registry.js";
import { addedLight, ghostNeeds, planGhosts } from "./passes.js";
import { GhostPresets } from "./presets.js";
import { GHOST_SETTINGS } from "./settings.js";
import { ADD_GHOSTS, ADD_GHOSTS_IN_PLACE, APERTURE_BLUR, MIRROR_LIGHTS } from "./shaders.js";

registerEffect({
  name: "ghosts",
  order: 30,
  settings: GHOST_SETTINGS,
  shaders: [MIRROR_LIGHTS, APERTURE_BLUR, ADD_GHOSTS, ADD_GHOSTS_IN_PLACE],
  presets: GhostPresets,
  isOn: (state) => addedLight(state) > 0,
  needs: ghostNeeds,
  plan: planGhosts,
});

export { GhostPresets };

import { registeredEffects } from "../effects/registry.js";
import { BloomPresets } from "../settings/presets.js";
import { settingNames } from "../settings/registry.js";
import { applyPatch, defaultState, sameState } from "../settings/state.js";
import type { BloomOptions, BloomSettings, BloomState } from "../settings/types.js";
import { validateOptions } from "../settings/validate.js";

/** With those of the effects that have been imported. */
export function menuPresets(): Readonly<Record<string, BloomOptions>> {
  return Object.assign({ default: {} }, BloomPresets, ...registeredEffects.map((effect) => effect.presets));
}

/** Each preset with all its settings. They are made again when an effect has added settings. */
let presets: { name: string; state: BloomState }[] = [];
let presetsMadeFor: unknown;

function presetStates(): typeof presets {
  if (presetsMadeFor === settingNames()) return presets;
  presetsMadeFor = settingNames();
  return (presets = Object.entries(menuPresets()).map(([name, options]) => {
    const state = defaultState();
    applyPatch(state, validateOptions(options));
    return { name, state };
  }));
}

/** The preset that these settings amount to. A debug view is a way of looking at a preset, not a change to it. */
export function matchingPreset(settings: BloomSettings): string | undefined {
  const look = { ...settings, debugView: "none" } as BloomState;
  return presetStates().find(({ state }) => sameState(state, look))?.name;
}

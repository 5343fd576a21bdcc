import { registeredPresets } from "../../../effects/registry.js";
import { BloomPresets } from "../../../settings/presets.js";
import { settingNames } from "../../../settings/registry.js";
import { sameState } from "../../../settings/state.js";
import type { BloomOptions, BloomState } from "../../../settings/types.js";
import { stateOf } from "./changes.js";

/** With those of the effects that have been imported. */
export function menuPresets(): Readonly<Record<string, BloomOptions>> {
  return { default: {}, ...BloomPresets, ...registeredPresets };
}

/** Each preset with all its settings. They are made again when an import has added settings or presets. */
let presets: (readonly [string, BloomState])[] = [];
let presetsMadeFor: unknown;

function presetStates(): typeof presets {
  const menu = Object.entries(menuPresets());
  if (presetsMadeFor === settingNames() && presets.length === menu.length) return presets;
  presetsMadeFor = settingNames();
  return (presets = menu.map(([name, options]) => [name, stateOf(options)] as const));
}

/** The preset that these settings amount to. A debug view is a way of looking at a preset, not a change to it. */
export function matchingPreset(settings: BloomState): string | undefined {
  const look: BloomState = { ...settings, debugView: "none" };
  return presetStates().find(([, state]) => sameState(state, look))?.[0];
}

// The entry point for the look of a game. It brings the two effects that this look needs.
import "../autoExposure/index.js";
import "../persistence/index.js";
import { deepFreeze } from "../../settings/presets.js";
import type { BloomOptions } from "../../settings/types.js";
import { registeredPresets } from "../registry.js";

/** Looks with auto exposure, AgX and steady highlights, to give to the constructor or to `reset()`. */
export const GamePresets: Readonly<Record<"game", Readonly<BloomOptions>>> = deepFreeze({
  game: {
    autoExposure: true,
    toneMapping: "agx",
    persistence: 0.05,
  },
});

Object.assign(registeredPresets, GamePresets);

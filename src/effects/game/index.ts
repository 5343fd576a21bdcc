/**
 * A look for games. Importing this entry point also imports auto exposure and persistence.
 * @packageDocumentation
 */
import "../autoExposure/index.js";
import "../persistence/index.js";
import { deepFreeze } from "../../settings/presets.js";
import type { BloomSettingsInput } from "../../settings/types.js";
import { registeredPresets } from "../registry.js";

/**
 * A ready-made look for a game, with auto exposure, AgX tone mapping and steady highlights. Give it to the constructor
 * or to `reset()`.
 *
 * @example
 * ```ts
 * import { GamePresets } from "babylonjs-multi-gaussian-bloom/game";
 *
 * const bloom = new MultiGaussianBloomPostProcess("bloom", camera, GamePresets.game);
 * ```
 */
export const GamePresets: Readonly<Record<"game", Readonly<BloomSettingsInput>>> = deepFreeze({
  game: {
    autoExposure: true,
    toneMapping: "agx",
    persistence: 0.05,
    // Far enough down for daylight in nits, at an exposure of 1.
    minAutoExposure: -18,
    // Any more turns night into dusk. So the scene's exposure should suit its darkest place.
    maxAutoExposure: 0.5,
    // AgX is softer than ACES, and needs more glow for a lamp to stand out.
    intensity: 0.4,
    // Red and blue lights glow as soon as green ones. AgX whitens their cores, so the halo carries the colour.
    brightnessMetric: "maxChannel",
    // A glint still sparkles, but a sunlit doorway does not flood a dark room.
    maxBrightness: 200,
    // The default sizes. Less of the widest keeps the shadows dark, which AgX lifts already.
    weightSmall: 0.55,
    weightMedium: 0.35,
    weightLarge: 0.1,
  },
});

Object.assign(registeredPresets, GamePresets);

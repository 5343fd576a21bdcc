import { deepFreeze } from "../../settings/presets.js";
import type { BloomSettingsInput } from "../../settings/types.js";

/**
 * Ready-made looks with lens ghosts. Give one to the constructor or to `reset()`.
 *
 * @example
 * ```ts
 * import { GhostPresets } from "babylonjs-multi-gaussian-bloom/ghosts";
 *
 * bloom.reset(GhostPresets.cameraLens);
 * ```
 */
export const GhostPresets: Readonly<Record<"cameraLens", Readonly<BloomSettingsInput>>> = deepFreeze({
  cameraLens: {
    intensity: 0.2,
    threshold: 2,
    brightnessMetric: "maxChannel",
    gaussians: [
      { weight: 0.4, sizeScale: 0.25 },
      { weight: 0.25, sizeScale: 0.8 },
      { weight: 0.17, sizeScale: 2.2, tint: [1, 0.85, 0.7] },
      { weight: 0.18, sizeScale: 7, tint: [1, 0.7, 0.5] },
    ],
    starburstIntensity: 0.06,
    starburstRays: 6,
    starburstAngle: 0.26,
    starburstLength: 300,
    starburstDispersion: 0.4,
    starburstTint: [1, 0.85, 0.7],
    ghostIntensity: 0.035,
    ghostSize: 42,
    ghostBlades: 6,
    ghostDispersion: 0.012,
    // Coatings reflect green, amber and violet. Ghosts that overlap read as glass, and not as a row of lamps.
    ghosts: [
      { scale: -1.25, weight: 0.26, tint: [0.2, 0.45, 1] },
      { scale: -0.85, weight: 0.2, tint: [1, 0.5, 0.2] },
      { scale: -0.75, weight: 0.08, tint: [0.9, 0.3, 0.7] },
      { scale: -0.45, weight: 0.16, tint: [0.25, 1, 0.5] },
      { scale: -0.15, weight: 0.05, tint: [0.3, 0.7, 1] },
      { scale: 0.35, weight: 0.1, tint: [0.65, 0.3, 1] },
      { scale: 0.45, weight: 0.07, tint: [0.4, 1, 0.7] },
      { scale: 1.35, weight: 0.08, tint: [1, 0.7, 0.3] },
    ],
    haloIntensity: 0.009,
    haloRadius: 440,
    dirtTexture: "generated",
    dirtIntensity: 1.2,
  },
});

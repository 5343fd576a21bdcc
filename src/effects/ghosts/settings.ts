import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { color, list, number, settingsIn, type NumberSpec } from "../../settings/specs.js";
import type { ColorInput, Entry, EntryInput } from "../../settings/types.js";

/** A smaller ghost would gather the whole view into a few texels. */
export const SMALLEST_SCALE = 0.05;
const LARGEST_SCALE = 16;

const SCALE: NumberSpec["rule"] = {
  allowed: `a number from ${SMALLEST_SCALE} to ${LARGEST_SCALE}, or its negative`,
  accept: (value) =>
    typeof value === "number" && Math.abs(value) >= SMALLEST_SCALE && Math.abs(value) <= LARGEST_SCALE
      ? value
      : undefined,
};

export const GHOST_SETTINGS = settingsIn("Ghosts", {
  /**
   * Sets how bright the ghosts are. Ghosts are copies of a light, on a line through the middle of the view. At 1 they
   * hold as much light as the glow.
   */
  ghostIntensity: number({ default: 0, min: 0, max: 1000, slider: [0, 0.5, 0.005] }),
  /** Sets the radius of the aperture's shape that each ghost takes, in the same pixels as `kernelSize`. */
  ghostSize: number({ default: 24, min: 0, max: 256, slider: [0, 96, 1] }),
  /** Sets how many corners a ghost has. Below 3, a ghost is a disc. */
  ghostBlades: number({ default: 6, min: 0, max: 16, slider: [0, 16, 1], integer: true }),
  /** Gives the ghosts coloured fringes. Their red is enlarged by this share, and their blue shrinks by it. */
  ghostDispersion: number({ default: 0.015, min: 0, max: 0.1, slider: [0, 0.1, 0.001] }),
  /**
   * Sets how bright the halo is. The halo is a rainbow arc around the middle of the view, opposite each light. At 1 it
   * holds as much light as the glow.
   */
  haloIntensity: number({ default: 0, min: 0, max: 1000, slider: [0, 0.2, 0.002] }),
  /** Sets how far the halo lies from the middle of the view, in the same pixels as `kernelSize`. */
  haloRadius: number({ default: 320, min: 64, max: 1280, slider: [64, 720, 1] }),
  /** Lists the ghosts that each light casts. */
  ghosts: list({
    entryLabel: "Ghost",
    default: [
      { scale: -1.35, weight: 0.35, tint: [0.35, 0.6, 1] },
      { scale: -0.85, weight: 0.3, tint: [1, 0.55, 0.25] },
      { scale: -0.45, weight: 0.2, tint: [0.3, 1, 0.55] },
      { scale: 0.45, weight: 0.15, tint: [0.8, 0.4, 1] },
    ],
    fields: {
      /**
       * Places this ghost, as a multiple of its light's distance from the middle of the view. A negative value puts the
       * ghost on the opposite side.
       */
      scale: number({
        label: "Ghost scale",
        default: -0.75,
        min: -LARGEST_SCALE,
        max: LARGEST_SCALE,
        // Its steps pass over 0.
        slider: [-2.95, 2.95, 0.1],
        rule: SCALE,
      }),
      /** Sets this ghost's share of the light of all the ghosts. */
      weight: number({ label: "Ghost weight", default: 0.2, min: 0, max: 1000, slider: [0, 1, 0.01] }),
      /** Colours this ghost, as the coating of a lens does. */
      tint: color({ label: "Ghost tint", default: [1, 1, 1] }),
    },
    fadesBy: "weight",
    minLength: 0,
    maxLength: 8,
  }),
});

type GhostSettings = typeof GHOST_SETTINGS;
declare module "../../settings/types.js" {
  interface SettingSpecs extends GhostSettings {}
}

type GhostFields = GhostSettings["ghosts"]["fields"];

/**
 * One entry of `ghosts`, as you give it. The `tint` may be left out.
 * @interface
 */
export type GhostInput = EntryInput<GhostFields>;

/** One entry of `bloom.ghosts`. Assigning to one of its fields changes the bloom. */
export interface GhostEntry extends Entry<GhostFields, Color3> {
  /** Colours this ghost, as the coating of a lens does. */
  get tint(): Color3;
  set tint(value: Color3 | ColorInput);
}

// It takes more than it gives, which a mapped type cannot say.
declare module "../../hosts/core/bloomControls.js" {
  interface BloomControls {
    /** Lists the ghosts that each light casts. */
    get ghosts(): readonly GhostEntry[];
    set ghosts(value: readonly GhostInput[]);
  }
}

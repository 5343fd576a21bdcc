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
  /** How bright the ghosts are: copies of each light, in a line through the view's middle. At 1 they hold its light. */
  ghostIntensity: number({ default: 0, min: 0, max: 1000, slider: [0, 0.5, 0.005] }),
  /** The radius of the aperture's shape, which each ghost takes, in the same pixels as `kernelSize`. */
  ghostSize: number({ default: 24, min: 0, max: 256, slider: [0, 96, 1] }),
  /** How many corners a ghost has. Below 3 it is a disc. */
  ghostBlades: number({ default: 6, min: 0, max: 16, slider: [0, 16, 1], integer: true }),
  /** Gives ghosts coloured fringes: red's scale is larger by this share, and blue's smaller. */
  ghostDispersion: number({ default: 0.015, min: 0, max: 0.1, slider: [0, 0.1, 0.001] }),
  /** How bright the halo is: a rainbow arc about the view's middle, across from each light. At 1 it holds its light. */
  haloIntensity: number({ default: 0, min: 0, max: 1000, slider: [0, 0.2, 0.002] }),
  /** How far the halo lies from the view's middle, in the same pixels as `kernelSize`. */
  haloRadius: number({ default: 320, min: 64, max: 1280, slider: [64, 720, 1] }),
  /** The ghosts that each light casts. */
  ghosts: list({
    entryLabel: "Ghost",
    default: [
      { scale: -1.35, weight: 0.35, tint: [0.35, 0.6, 1] },
      { scale: -0.85, weight: 0.3, tint: [1, 0.55, 0.25] },
      { scale: -0.45, weight: 0.2, tint: [0.3, 1, 0.55] },
      { scale: 0.45, weight: 0.15, tint: [0.8, 0.4, 1] },
    ],
    fields: {
      /** How far from the view's middle it lies, over its light's distance. Below 0 it is on the other side. */
      scale: number({
        label: "Ghost scale",
        default: -0.75,
        min: -LARGEST_SCALE,
        max: LARGEST_SCALE,
        // Its steps pass over 0.
        slider: [-2.95, 2.95, 0.1],
        rule: SCALE,
      }),
      /** Its share of the ghosts' light. */
      weight: number({ label: "Ghost weight", default: 0.2, min: 0, max: 1000, slider: [0, 1, 0.01] }),
      /** Its colour, as a lens's coating gives it. */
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

export type GhostInput = EntryInput<GhostFields>;

export interface GhostEntry extends Entry<GhostFields, Color3> {
  get tint(): Color3;
  set tint(value: Color3 | ColorInput);
}

// It takes more than it gives, which a mapped type cannot say.
declare module "../../hosts/core/bloomControls.js" {
  interface BloomControls {
    /** The ghosts that each light casts. */
    get ghosts(): readonly GhostEntry[];
    set ghosts(value: readonly GhostInput[]);
  }
}

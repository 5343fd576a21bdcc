import { color, HALF_MAX, list, number, settingsIn } from "./specs.js";

export const MAX_GAUSSIANS = 8;
export const GAUSSIAN_NAMES = ["Small", "Medium", "Large"] as const;

export const GAUSSIAN_FIELDS = {
  /** Sets this Gaussian's share of the glow. The weights are divided by their sum. */
  weight: number({ label: "Weight", default: 0, min: 0, max: HALF_MAX, slider: [0, 1, 0.01] }),
  /** Sets how far this Gaussian reaches, as a multiple of `kernelSize`. */
  sizeScale: number({ label: "Size scale", default: 1, min: 0, max: 1024, slider: [0.05, 16, 0.05] }),
  /** Colours this Gaussian's part of the glow. */
  tint: color({ label: "Tint", default: [1, 1, 1] }),
};

export const GAUSSIAN_SETTINGS = settingsIn("Gaussians", {
  /**
   * Lists the blurs that make up the glow. Narrow Gaussians give a light its bright core, and wide ones give its haze.
   */
  gaussians: list({
    default: [
      { weight: 0.5, sizeScale: 0.25, tint: [1, 1, 1] },
      { weight: 0.3, sizeScale: 1, tint: [1, 1, 1] },
      { weight: 0.2, sizeScale: 4, tint: [1, 1, 1] },
    ],
    fields: GAUSSIAN_FIELDS,
    fadesBy: "weight",
    minLength: GAUSSIAN_NAMES.length,
    maxLength: MAX_GAUSSIANS,
    entryLabel: "Gaussian",
    entryNames: GAUSSIAN_NAMES,
  }),
});

/** Other names for the fields of the first three Gaussians. */
export const SHORTHANDS = {
  /** Sets the weight of the small Gaussian, which is the tight core around each light. */
  weightSmall: { index: 0, field: "weight" },
  /** Sets how far the small Gaussian reaches, as a multiple of `kernelSize`. */
  sizeScaleSmall: { index: 0, field: "sizeScale" },
  /** Colours the small Gaussian. */
  tintSmall: { index: 0, field: "tint" },
  /** Sets the weight of the medium Gaussian, which is the glow around the core. */
  weightMedium: { index: 1, field: "weight" },
  /** Sets how far the medium Gaussian reaches, as a multiple of `kernelSize`. */
  sizeScaleMedium: { index: 1, field: "sizeScale" },
  /** Colours the medium Gaussian. */
  tintMedium: { index: 1, field: "tint" },
  /** Sets the weight of the large Gaussian, which is the wide, faint haze. */
  weightLarge: { index: 2, field: "weight" },
  /** Sets how far the large Gaussian reaches, as a multiple of `kernelSize`. */
  sizeScaleLarge: { index: 2, field: "sizeScale" },
  /** Colours the large Gaussian. */
  tintLarge: { index: 2, field: "tint" },
} as const;

export type ShorthandName = keyof typeof SHORTHANDS;
export const SHORTHAND_NAMES = Object.keys(SHORTHANDS) as ShorthandName[];

export function isShorthand(name: string): name is ShorthandName {
  return Object.hasOwn(SHORTHANDS, name);
}

/** The shorthand for one field of one entry of a list, if it has one. */
export function shorthandFor(listName: string, index: number, field: string): ShorthandName | undefined {
  const name = field + GAUSSIAN_NAMES[index];
  return listName === "gaussians" && isShorthand(name) ? name : undefined;
}

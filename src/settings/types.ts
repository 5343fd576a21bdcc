// The settings' types follow from their declarations. Each maps over `keyof` those, which is what keeps their TSDoc.
import type { GAUSSIAN_FIELDS, GAUSSIAN_SETTINGS, SHORTHANDS } from "./gaussians.js";
import type { CORE_SETTINGS } from "./schema.js";
import type { ColorSpec, ListSpec, NumberSpec, PointSpec, Rgb, TextureSpec } from "./specs.js";

type CoreSettings = typeof CORE_SETTINGS & typeof GAUSSIAN_SETTINGS;

/**
 * The declaration of every setting, by name. The types of a bloom's properties and options follow from it, so an effect
 * adds its own settings by augmenting this interface.
 *
 * @example
 * ```ts
 * type AfterimageSettings = typeof settings;
 * declare module "babylonjs-multi-gaussian-bloom/effects" {
 *   interface SettingSpecs extends AfterimageSettings {}
 * }
 * ```
 */
export interface SettingSpecs extends CoreSettings {}

export type SettingName = keyof SettingSpecs;

type GaussianFields = typeof GAUSSIAN_FIELDS;
type Shorthands = typeof SHORTHANDS;
type ShorthandSpecs = { -readonly [Name in keyof Shorthands]: GaussianFields[Shorthands[Name]["field"]] };

/**
 * A colour, given as a `Color3`, `[r, g, b]`, `"#rrggbb"` or `"#rgb"`. Every form is a linear multiplier, so
 * `"#808080"` is a half.
 */
export type ColorInput = { readonly r: number; readonly g: number; readonly b: number } | readonly number[] | string;

/** A point of a picture, given as `[u, v]` or as a `Vector2`. Each coordinate runs from 0 to 1. */
export type PointInput = readonly number[] | { readonly x: number; readonly y: number };

/** Any Babylon texture fits this type, which names only the members that the settings read. */
export interface TextureLike {
  /** Returns the texture's data on the GPU. */
  getInternalTexture(): unknown;
  /** The address that the texture was loaded from. A snapshot of the settings holds it in place of the texture. */
  readonly url?: string | null;
}

/** A Babylon texture, the URL of an image, the name of a built-in picture such as `"generated"`, or null for none. */
export type TextureInput = TextureLike | string | null;

type PlainValue<Spec, Color> = Spec extends ColorSpec
  ? Color
  : Spec extends TextureSpec
    ? TextureInput
    : Spec extends { default: infer Value }
      ? Value
      : never;

/** One entry of a list setting. */
export type Entry<Fields, Color> = { [Field in keyof Fields]: PlainValue<Fields[Field], Color> };

export type EntryInput<Fields> = {
  [Field in keyof Fields as Fields[Field] extends ColorSpec ? never : Field]: number;
} & {
  [Field in keyof Fields as Fields[Field] extends ColorSpec ? Field : never]?: ColorInput;
};

type Values<Specs> = {
  [Name in keyof Specs]: Specs[Name] extends ListSpec<infer Fields>
    ? Entry<Fields, Rgb>[]
    : PlainValue<Specs[Name], Rgb>;
};

type Inputs<Specs> = {
  [Name in keyof Specs]?: Specs[Name] extends ListSpec<infer Fields>
    ? readonly (Name extends "gaussians" ? GaussianInput : EntryInput<Fields>)[]
    : Specs[Name] extends PointSpec
      ? PointInput
      : PlainValue<Specs[Name], ColorInput>;
};

type Properties<Specs, Color> = {
  [Name in keyof Specs]: Specs[Name] extends ListSpec<infer Fields>
    ? readonly Entry<Fields, Color>[]
    : PlainValue<Specs[Name], Color>;
};

type TextureSpecs = {
  [Name in keyof SettingSpecs as SettingSpecs[Name] extends TextureSpec ? Name : never]: SettingSpecs[Name];
};

export type TextureSettingName = keyof TextureSpecs;

export type Gaussian<Color = Rgb> = Entry<GaussianFields, Color>;

/**
 * One entry of `gaussians`, as you give it. The `tint` may be left out.
 * @interface
 */
export type GaussianInput = EntryInput<GaussianFields>;

/**
 * Any of the settings, as `set()` takes them and as presets hold them. Leave out a setting that you do not want to
 * change, because `undefined` is refused. Shorthands such as `weightSmall` are applied after `gaussians`.
 *
 * The settings of ghosts, glare, auto exposure and persistence exist once you import their entry points.
 * @interface
 */
export type BloomSettingsInput = Omit<BloomOptions, "samples">;

interface PostProcessSpecs {
  /**
   * Sets how many MSAA samples the scene is drawn with. The default follows the canvas: it is 4 if the engine was made
   * with anti-aliasing, and 1 otherwise.
   */
  samples: NumberSpec;
}

/**
 * The options of `MultiGaussianBloomPostProcess`, for its constructor, `set()` and `reset()`. They are any of the
 * settings, and `samples`.
 *
 * @example
 * ```ts
 * const options: BloomOptions = { intensity: 0.5, tint: "#ffd0a0", samples: 4 };
 * const bloom = new MultiGaussianBloomPostProcess("bloom", camera, options);
 * ```
 * @interface
 */
export type BloomOptions = Inputs<SettingSpecs & ShorthandSpecs & PostProcessSpecs>;

/**
 * The settings that a volume or a camera can override. Only `preserveColors` is missing, because changing it makes
 * every material compile again.
 */
export type BloomOverrides = Omit<BloomSettingsInput, "preserveColors">;

/**
 * A snapshot of every setting, as plain data that survives JSON. A texture appears as its URL, and is left out if it
 * has none. You can read shorthands such as `weightSmall`, but they are not enumerated.
 * @interface
 */
export type BloomSettings = Values<Omit<SettingSpecs, TextureSettingName> & ShorthandSpecs> & {
  [Name in keyof TextureSpecs]?: string | null;
};

/** Every setting as a property of a bloom. */
export type SettingProperties<Color> = Properties<SettingSpecs & ShorthandSpecs, Color>;

/** The values of all the settings, as an effect reads them. They have been validated, and colours are `[r, g, b]`. */
export type BloomState = Values<SettingSpecs>;

/** Options that have been validated, with colours as arrays. */
export type BloomPatch = Partial<Values<SettingSpecs & ShorthandSpecs>>;

// The settings' types follow from their declarations. Each maps over `keyof` those, which is what keeps their TSDoc.
import type { GAUSSIAN_FIELDS, GAUSSIAN_SETTINGS, SHORTHANDS } from "./gaussians.js";
import type { CORE_SETTINGS } from "./schema.js";
import type { ColorSpec, ListSpec, NumberSpec, PointSpec, Rgb, TextureSpec } from "./specs.js";

type CoreSettings = typeof CORE_SETTINGS & typeof GAUSSIAN_SETTINGS;

/** Every setting's declaration, by name. Each effect adds its own by augmenting this module. */
export interface SettingSpecs extends CoreSettings {}

export type SettingName = keyof SettingSpecs;

type GaussianFields = typeof GAUSSIAN_FIELDS;
type Shorthands = typeof SHORTHANDS;
type ShorthandSpecs = { -readonly [Name in keyof Shorthands]: GaussianFields[Shorthands[Name]["field"]] };

/** A `Color3`, `[r, g, b]` or `"#rrggbb"`. All are linear multipliers: no gamma is undone. */
export type ColorInput = { readonly r: number; readonly g: number; readonly b: number } | readonly number[] | string;

export type PointInput = readonly number[] | { readonly x: number; readonly y: number };

/** A Babylon texture, as far as code that knows no engine can tell. */
export interface TextureLike {
  getInternalTexture(): unknown;
  readonly url?: string | null;
}

/** A texture, the URL of an image, the name of a built-in one such as `"generated"`, or null for none. */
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
    ? readonly EntryInput<Fields>[]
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

/** One entry of `gaussians`, as you give it. */
export type GaussianInput = EntryInput<GaussianFields>;

export type BloomSettingsInput = Inputs<SettingSpecs & ShorthandSpecs>;

interface PostProcessSpecs {
  samples: NumberSpec;
}

export type BloomOptions = Inputs<SettingSpecs & ShorthandSpecs & PostProcessSpecs>;

export type BloomOverrides = Omit<BloomSettingsInput, "preserveColors">;

/**
 * Every setting, as plain data that JSON keeps. A texture with no URL is left out.
 * The shorthands can be read, but are not enumerated: a file then says each thing once.
 */
export type BloomSettings = Values<Omit<SettingSpecs, TextureSettingName> & ShorthandSpecs> & {
  [Name in keyof TextureSpecs]?: string | null;
};

/** Every setting as a property of a bloom. */
export type SettingProperties<Color> = Properties<SettingSpecs & ShorthandSpecs, Color>;

/** Valid values for every setting: what plans and passes read. */
export type BloomState = Values<SettingSpecs>;

/** Options that have been validated, with colours as arrays. */
export type BloomPatch = Partial<Values<SettingSpecs & ShorthandSpecs>>;

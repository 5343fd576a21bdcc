import type { GAUSSIAN_FIELDS, Rgb, SETTINGS, SettingName, ShorthandName } from "./schema.js";

/** A `Color3`, `[r, g, b]` or `"#rrggbb"`. All are linear multipliers: no gamma is undone. */
export type ColorInput = { readonly r: number; readonly g: number; readonly b: number } | readonly number[] | string;

/** A Babylon texture, as far as code that knows no engine can tell. */
export interface TextureLike {
  getInternalTexture(): unknown;
  readonly url?: string | null;
}

/** A texture, the URL of an image, `"generated"` for the built-in dirt, or null for none. */
export type TextureInput = TextureLike | string | null;

type ValueOf<Spec, Color, Texture> = Spec extends { type: "color" }
  ? Color
  : Spec extends { type: "texture" }
    ? Texture
    : Spec extends { default: infer Value }
      ? Value
      : never;

export type SettingValues<Color, Texture> = { [Name in SettingName]: ValueOf<(typeof SETTINGS)[Name], Color, Texture> };
export type ShorthandValues<Color> = { [Name in ShorthandName]: Name extends `tint${string}` ? Color : number };
export type Gaussian<Color = Rgb> = {
  -readonly [Field in keyof typeof GAUSSIAN_FIELDS]: ValueOf<(typeof GAUSSIAN_FIELDS)[Field], Color, never>;
};

export interface GaussianInput {
  readonly weight: number;
  readonly sizeScale: number;
  readonly tint?: ColorInput;
}

/** Any of the settings, as the constructor and `set()` take them. Shorthands are applied after `gaussians`. */
export type BloomOptions = Partial<
  SettingValues<ColorInput, TextureInput> & ShorthandValues<ColorInput> & { gaussians: readonly GaussianInput[] }
>;

/**
 * Every setting, as plain data that JSON keeps. A dirt texture with no URL is left out.
 * The shorthands can be read, but are not enumerated: a file then says each thing once.
 */
export type BloomSettings = Omit<SettingValues<Rgb, never>, "dirtTexture"> &
  ShorthandValues<Rgb> & { dirtTexture?: string | null; gaussians: Gaussian[] };

/** Valid values for every setting: what plans and passes read. It has three Gaussians or more. */
export type BloomState = SettingValues<Rgb, TextureInput> & { gaussians: Gaussian[] };

/** Options that have been validated, with colours as arrays. */
export type BloomPatch = Partial<BloomState & ShorthandValues<Rgb>>;

// Babylon's `Constants` values. Importing that class would add all of it to an app's bundle.
export const TYPE_BYTE = 0;
export const TYPE_FLOAT = 1;
export const TYPE_HALF_FLOAT = 2;
export const FORMAT_RGBA = 5;
export const NEAREST = 1;
export const BILINEAR = 2;
export const ALPHA_DISABLE = 0;
export const ALPHA_MULTIPLY = 4;
export const ALPHA_INTERPOLATE = 9;
export const SNAPSHOT_FAST = 1;
export const BLEND_ZERO = 0;
export const BLEND_ONE = 1;
export const BLEND_SOURCE_ALPHA = 770;
export const BLEND_CONSTANT = 32769;

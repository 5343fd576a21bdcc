/** The largest finite half float: the most that the scene's target can hold. */
export const HALF_MAX = 65504;
export const MAX_GAUSSIANS = 8;
/** Sizes are in pixels of a view this wide. */
export const REFERENCE_WIDTH = 1280;

export type Rgb = [number, number, number];

export type SettingGroup = "Glow" | "Threshold" | "Gaussians" | "Lens" | "Output" | "Performance";

interface Described {
  readonly label: string;
  readonly group: SettingGroup;
}

export interface NumberSpec extends Described {
  readonly type: "number";
  readonly default: number;
  readonly min: number;
  readonly max: number;
  /** The useful part of the range: lowest, highest, step. */
  readonly slider: readonly [number, number, number];
  readonly integer?: boolean;
}

export interface ChoiceSpec<Option = string | number> extends Described {
  readonly type: "choice";
  readonly default: Option;
  readonly options: readonly Option[];
}

interface PlainSpec<Type extends string, Value> extends Described {
  readonly type: Type;
  readonly default: Value;
}

export type ColorSpec = PlainSpec<"color", Rgb>;
export type SettingSpec =
  NumberSpec | ChoiceSpec | ColorSpec | PlainSpec<"boolean", boolean> | PlainSpec<"texture", null>;

function number(
  group: SettingGroup,
  label: string,
  value: number,
  [min, max]: [number, number],
  slider: NumberSpec["slider"],
): NumberSpec {
  return { type: "number", group, label, default: value, min, max, slider };
}

/** The first option is the default. */
function choice<const Option extends string | number>(
  group: SettingGroup,
  label: string,
  options: Option[],
): ChoiceSpec<Option> {
  return { type: "choice", group, label, default: options[0], options };
}

function plain<const Type extends string, Value>(
  type: Type,
  group: SettingGroup,
  label: string,
  value: Value,
): PlainSpec<Type, Value> {
  return { type, group, label, default: value };
}

/** Every setting but the list of Gaussians. Types, validation, files, commands, controls and the docs' table follow from this. */
export const SETTINGS = {
  enabled: plain("boolean", "Glow", "Enabled", true as boolean),
  intensity: number("Glow", "Intensity", 0.3, [0, HALF_MAX], [0, 2, 0.01]),
  kernelSize: number("Glow", "Kernel size", 64, [0, 4096], [4, 512, 1]),
  tint: plain("color", "Glow", "Tint", [1, 1, 1] as Rgb),
  threshold: number("Threshold", "Threshold", 1, [0, HALF_MAX], [0, 10, 0.01]),
  knee: number("Threshold", "Knee", 0.5, [0, 1], [0, 1, 0.01]),
  thresholdMode: choice("Threshold", "Threshold mode", ["knee", "cutoff", "ramp"]),
  brightnessMetric: choice("Threshold", "Brightness metric", ["luminance", "maxChannel"]),
  maxBrightness: number("Threshold", "Max brightness", HALF_MAX, [0, HALF_MAX], [1, 1000, 1]),
  defaultMeshStrength: number("Threshold", "Default mesh strength", 1, [0, 1000], [0, 5, 0.01]),
  stretch: number("Lens", "Stretch", 1, [1 / 8, 8], [1 / 8, 8, 0.025]),
  dirtTexture: plain("texture", "Lens", "Dirt texture", null),
  dirtIntensity: number("Lens", "Dirt intensity", 1, [0, 1000], [0, 20, 0.1]),
  starburstIntensity: number("Lens", "Starburst intensity", 0, [0, 1000], [0, 2, 0.01]),
  starburstRays: { ...number("Lens", "Starburst rays", 6, [2, 16], [2, 16, 1]), integer: true } as NumberSpec,
  starburstAngle: number("Lens", "Starburst angle", 0, [-1e6, 1e6], [0, 3.14, 0.01]),
  starburstLength: number("Lens", "Starburst length", 200, [16, 1280], [16, 640, 1]),
  composite: choice("Output", "Composite", ["add", "conserve"]),
  screenBlendThreshold: number("Output", "Screen blend threshold", 0, [0, HALF_MAX], [0, 20, 0.1]),
  toneMapping: choice("Output", "Tone mapping", ["auto", "none", "reinhard", "exposure"]),
  debugView: choice("Output", "Debug view", ["none", "bright", "small", "medium", "large", "glow", "split"]),
  resolutionScale: choice("Performance", "Resolution scale", ["auto", 1, 0.5, 0.25, 0.125]),
  blur: choice("Performance", "Blur", ["gaussian", "kawase"]),
  skipWhenDark: plain("boolean", "Performance", "Skip when dark", false as boolean),
} satisfies Record<string, SettingSpec>;

export type SettingName = keyof typeof SETTINGS;
export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

/** What each entry of `gaussians` holds. */
export const GAUSSIAN_FIELDS = {
  weight: number("Gaussians", "Weight", 0, [0, HALF_MAX], [0, 1, 0.01]),
  sizeScale: number("Gaussians", "Size scale", 1, [0, 1024], [0.05, 16, 0.05]),
  tint: plain("color", "Gaussians", "Tint", [1, 1, 1] as Rgb),
} satisfies Record<string, SettingSpec>;

export type GaussianField = keyof typeof GAUSSIAN_FIELDS;

export const DEFAULT_GAUSSIANS = [
  { weight: 0.5, sizeScale: 0.25 },
  { weight: 0.3, sizeScale: 1 },
  { weight: 0.2, sizeScale: 4 },
] as const;

export const GAUSSIAN_NAMES = ["Small", "Medium", "Large"] as const;
export type ShorthandName = `${GaussianField}${(typeof GAUSSIAN_NAMES)[number]}`;

export interface Shorthand {
  readonly index: number;
  readonly field: GaussianField;
}

/** `weightSmall` and its like: names for the fields of the first three Gaussians. */
export const SHORTHANDS = Object.fromEntries(
  GAUSSIAN_NAMES.flatMap((size, index) =>
    Object.keys(GAUSSIAN_FIELDS).map((field) => [field + size, { index, field }]),
  ),
) as Record<ShorthandName, Shorthand>;

export const SHORTHAND_NAMES = Object.keys(SHORTHANDS) as ShorthandName[];

/** Every name that `set()` takes. */
export const ALL_NAMES: readonly string[] = [...SETTING_NAMES, "gaussians", ...SHORTHAND_NAMES];

/** The description of a setting or a shorthand; none for `gaussians` or an unknown name. */
export function specOf(name: string): SettingSpec | undefined {
  if (Object.hasOwn(SHORTHANDS, name)) return GAUSSIAN_FIELDS[SHORTHANDS[name as ShorthandName].field];
  return Object.hasOwn(SETTINGS, name) ? SETTINGS[name as SettingName] : undefined;
}

// The kinds of setting, and the functions that declare one. A declaration's TSDoc is its only documentation:
// editors show it, and scripts/embedHelp.js copies it for the Inspector and the docs.

/** The largest finite half float: the most that the scene's target can hold. */
export const HALF_MAX = 65504;
/** Sizes are in pixels of a view this wide. */
export const REFERENCE_WIDTH = 1280;
export const REFERENCE_HEIGHT = 720;

/** A linear colour, as red, green and blue. */
export type Rgb = [number, number, number];

/** The bloom's own groups of settings, in the order in which files list them. An effect may name a group of its own. */
export const CORE_GROUPS: readonly string[] = [
  "Glow",
  "Threshold",
  "Exposure",
  "Lens",
  "Output",
  "Performance",
  "Gaussians",
];

interface Spec<Type extends string, Value> {
  /** The kind of the setting. */
  readonly type: Type;
  /** The label of the setting's control. The default is the setting's name in words. */
  readonly label: string;
  /** The value that a new bloom has. */
  readonly default: Value;
  /** The tooltip of the setting's control. This package's own settings take it from their TSDoc. */
  readonly help?: string;
  /**
   * Replaces the usual check of a value. `allowed` says in words what is valid. `accept` returns the valid value, or
   * undefined to refuse it.
   * @hidden
   */
  readonly rule?: { readonly allowed: string; accept(value: unknown): unknown };
}

/** The declaration of a setting that is a number. */
export interface NumberSpec extends Spec<"number", number> {
  /** The lowest value that is allowed. */
  readonly min: number;
  /** The highest value that is allowed. */
  readonly max: number;
  /** The lowest value, the highest value and the step of the setting's slider. */
  readonly slider: readonly [number, number, number];
  /** Set this to allow only whole numbers. */
  readonly integer?: boolean;
}

/** The declaration of a setting that is one of a few values. */
export interface ChoiceSpec<Option = string | number> extends Spec<"choice", Option> {
  /** The values that are allowed. */
  readonly options: readonly Option[];
}

/**
 * The declaration of a setting that is on or off.
 * @interface
 */
export type BooleanSpec = Spec<"boolean", boolean>;
/**
 * The declaration of a setting that is a colour.
 * @interface
 */
export type ColorSpec = Spec<"color", Rgb>;
/** A place in a picture. point.ts declares one. */
export type PointSpec = Spec<"point", readonly [u: number, v: number]>;

export interface RgbaImage {
  readonly width: number;
  readonly height: number;
  readonly bytes: Uint8Array;
}

export interface TextureSpec extends Spec<"texture", null> {
  /** Words that the setting takes in place of a URL, each with what draws its image. An effect may do that itself. */
  readonly builtIn: Readonly<Record<string, (() => RgbaImage) | null>>;
  /** The endings of the files that it takes beside a browser's pictures, such as ".hdr". */
  readonly alsoTakes?: readonly string[];
}

export type FieldSpec = NumberSpec | ColorSpec;
export type FieldSpecs = Readonly<Record<string, FieldSpec>>;
export type ListEntry = Record<string, number | Rgb>;

export interface ListSpec<Fields extends FieldSpecs = FieldSpecs> extends Spec<"list", readonly ListEntry[]> {
  /** What each entry holds. Its colours may be left out. */
  readonly fields: Fields;
  /** The field that is 0 in an entry that does nothing. Volumes fade entries in and out by it. */
  readonly fadesBy: string;
  /** A shorter list is padded with entries of the default that do nothing. */
  readonly minLength: number;
  readonly maxLength: number;
  /** What controls call an entry. */
  readonly entryLabel: string;
  /** Names for the first entries. The others are numbered. */
  readonly entryNames?: readonly string[];
}

export type ValueSpec = NumberSpec | ChoiceSpec | BooleanSpec | ColorSpec | PointSpec | TextureSpec;
export type AnySpec = ValueSpec | ListSpec;
export type SettingSpec = AnySpec & { readonly group: string };

/** A setting's label is its name in words, unless it gives one. A list's field must give one. */
type Declaration<Declared extends AnySpec> = Omit<Declared, "type" | "label"> & { label?: string };

const declare = <Declared extends AnySpec>(type: Declared["type"], declaration: object): Declared =>
  ({ type, ...declaration }) as Declared;

/**
 * Declares a setting that is a number, for `settingsIn`.
 *
 * @example
 * ```ts
 * number({ default: 1, min: 0, max: 10, slider: [0, 2, 0.01], help: "Sets how bright the haze is." });
 * ```
 */
export function number(declaration: Declaration<NumberSpec>): NumberSpec {
  return declare("number", declaration);
}

/**
 * Declares a setting that is one of a few words or numbers, for `settingsIn`.
 *
 * @example
 * ```ts
 * choice({ default: "soft", options: ["soft", "hard"] });
 * ```
 */
export function choice<const Option extends string | number>(declaration: {
  label?: string;
  help?: string;
  default: NoInfer<Option>;
  options: Option[];
}): ChoiceSpec<Option> {
  return declare("choice", declaration);
}

/** Declares a setting that is on or off, for `settingsIn`. */
export function boolean(declaration: Declaration<BooleanSpec>): BooleanSpec {
  return declare("boolean", declaration);
}

/**
 * Declares a setting that is a colour, for `settingsIn`. The bloom's property has the type `Color3`, and `set()` takes
 * every form of a colour.
 */
export function color(declaration: Declaration<ColorSpec>): ColorSpec {
  return declare("color", declaration);
}

export function texture(declaration: Partial<Pick<TextureSpec, "label" | "builtIn" | "alsoTakes">>): TextureSpec {
  return declare("texture", { default: null, builtIn: {}, ...declaration });
}

export function list<Fields extends FieldSpecs>(declaration: Declaration<ListSpec<Fields>>): ListSpec<Fields> {
  return declare("list", declaration);
}

/** "Kernel size" for `kernelSize`. */
const inWords = (name: string): string => name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, " $&").toLowerCase();

/**
 * Declares the settings of an effect.
 *
 * @param group The title of the section that the panels show the settings in. A new title makes a new section, which
 * follows "Lens".
 * @param specs The declaration of each setting, by name.
 * @example
 * ```ts
 * const settings = settingsIn("Afterimage", {
 *   afterimageTint: color({ default: [0.3, 1, 0.6], help: "Colours the haze." }),
 * });
 * ```
 */
export function settingsIn<Specs extends Record<string, AnySpec>>(
  group: string,
  specs: Specs,
): Specs & Record<keyof Specs, { readonly group: string }> {
  // The result keeps `Specs` itself. From a mapped type, tsc would write no TSDoc into the package's declarations.
  const grouped = Object.entries(specs).map(([name, spec]) => [
    name,
    { ...spec, label: spec.label ?? inWords(name), group },
  ]);
  return Object.fromEntries(grouped) as never;
}

/** What controls call one entry, such as "Small" or "Gaussian 4". */
export function entryName({ entryNames, entryLabel }: ListSpec, index: number): string {
  return entryNames?.[index] ?? `${entryLabel} ${index + 1}`;
}

/** What controls call one field of one entry, such as "Weight small" or "Weight 4". */
export function fieldLabel({ fields, entryNames }: ListSpec, field: string, index: number): string {
  return `${fields[field].label} ${entryNames?.[index]?.toLowerCase() ?? index + 1}`;
}

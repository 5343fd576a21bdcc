// The kinds of setting, and the functions that declare one. A declaration's TSDoc is its only documentation:
// editors show it, and scripts/embedHelp.js copies it for the Inspector and the docs.

/** The largest finite half float: the most that the scene's target can hold. */
export const HALF_MAX = 65504;
/** Sizes are in pixels of a view this wide. */
export const REFERENCE_WIDTH = 1280;
export const REFERENCE_HEIGHT = 720;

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
  readonly type: Type;
  /** What controls call it. */
  readonly label: string;
  readonly default: Value;
  /** The tip of its control. This package's own settings take that from their TSDoc. */
  readonly help?: string;
  /** A rule of its own, in place of its type's: what it allows in words, and the valid value or else undefined. */
  readonly rule?: { readonly allowed: string; accept(value: unknown): unknown };
}

export interface NumberSpec extends Spec<"number", number> {
  readonly min: number;
  readonly max: number;
  /** The useful part of the range: lowest, highest, step. */
  readonly slider: readonly [number, number, number];
  readonly integer?: boolean;
}

export interface ChoiceSpec<Option = string | number> extends Spec<"choice", Option> {
  readonly options: readonly Option[];
}

export type BooleanSpec = Spec<"boolean", boolean>;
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

export function number(declaration: Declaration<NumberSpec>): NumberSpec {
  return declare("number", declaration);
}

export function choice<const Option extends string | number>(declaration: {
  label?: string;
  help?: string;
  default: NoInfer<Option>;
  options: Option[];
}): ChoiceSpec<Option> {
  return declare("choice", declaration);
}

export function boolean(declaration: Declaration<BooleanSpec>): BooleanSpec {
  return declare("boolean", declaration);
}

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
 * Declares settings that the panels show in one section. A new title makes a new section, which follows "Lens".
 * The result keeps `Specs` itself: from a mapped type, tsc would write no TSDoc into the package's declarations.
 */
export function settingsIn<Specs extends Record<string, AnySpec>>(
  group: string,
  specs: Specs,
): Specs & Record<keyof Specs, { readonly group: string }> {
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

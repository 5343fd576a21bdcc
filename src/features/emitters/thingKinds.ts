// The kinds of value that a single thing can be given. Saving, Undo and Copy code all go by this table.
import { CORE_SETTINGS } from "../../settings/schema.js";
import { number, type Rgb, type ValueSpec } from "../../settings/specs.js";
import { allowedValues, toRgb } from "../../settings/validate.js";

/** With "own", a thing emits the colour that it shows. */
export type Emission = Rgb | "own";

/** Each costs layers, a bright pass and blurs. */
export const MOST_SPREADS = 4;

export const STRENGTH_SPEC = CORE_SETTINGS.defaultMeshStrength;
export const SPREAD_SPEC = number({ default: 1, min: 0.1, max: 10, slider: [0.1, 10, 0.05] });
export const RECEIVED_GLOW_SPEC = number({ default: 1, min: 0, max: 1, slider: [0, 1, 0.01] });
export const EMISSION_COLOR_SPEC = CORE_SETTINGS.tint;
const EMISSION_SPEC: ValueSpec = {
  ...EMISSION_COLOR_SPEC,
  rule: {
    allowed: `${allowedValues(EMISSION_COLOR_SPEC)}, or "own"`,
    accept: (value) => (value === "own" ? value : toRgb(value)),
  },
};

export interface ThingKind {
  /** What messages call it. */
  readonly noun: string;
  readonly spec: ValueSpec;
  /** The bloom's method that sets it. */
  readonly method: string;
  /** The list that it is stored in, and the key of each record's value. */
  readonly section: string;
  readonly field: string;
  /** How many different values all things together may have. */
  readonly mostDifferent?: number;
}

export const THING_KINDS = {
  strengths: {
    noun: "strength",
    spec: STRENGTH_SPEC,
    method: "setMeshStrength",
    section: "meshStrengths",
    field: "factor",
  },
  emissions: {
    noun: "emission",
    spec: EMISSION_SPEC,
    method: "setMeshEmission",
    section: "meshEmissions",
    field: "color",
  },
  spreads: {
    noun: "spread",
    spec: SPREAD_SPEC,
    method: "setMeshSpread",
    section: "meshSpreads",
    field: "scale",
    mostDifferent: MOST_SPREADS,
  },
  receivedGlows: {
    noun: "received glow",
    spec: RECEIVED_GLOW_SPEC,
    method: "setMeshReceivesGlow",
    section: "meshReceivedGlows",
    field: "amount",
  },
} as const satisfies Record<string, ThingKind>;

export type ThingKindName = keyof typeof THING_KINDS;
export type ThingSection = (typeof THING_KINDS)[ThingKindName]["section"];
export const THING_KIND_NAMES = Object.keys(THING_KINDS) as ThingKindName[];

/** @param values All that would be in use, with the newest last. */
export function checkVariety({ noun, mostDifferent = Infinity }: ThingKind, values: Iterable<unknown>): void {
  const different = [...new Set(values)];
  if (different.length <= mostDifferent) return;
  const inUse = different.slice(0, mostDifferent).join(", ");
  throw new Error(
    `Bloom: at most ${mostDifferent} different ${noun}s can be in use, and ${different[mostDifferent]} would be one more. Use one of ${inUse}, or first remove one of those.`,
  );
}

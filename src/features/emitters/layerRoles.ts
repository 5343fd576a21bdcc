// The layers that a view may have. emitterRules.ts says what each kind holds.
import { MOST_SPREADS } from "./thingKinds.js";

/** A group is the things that share a bright pass. The groups from 1 are those of the spreads other than 1. */
export const USUAL_GROUP = 0;
/** All things, whatever their spreads. */
export const WHOLE_GROUP = MOST_SPREADS + 1;

export interface LayerRole {
  readonly kind: "light" | "emission" | "metered" | "receivers";
  readonly group: number;
  readonly name: string;
  /** In `LAYER_ROLES`. */
  readonly index: number;
  /** A set of layers is the sum of these. */
  readonly bit: number;
}

function roleOf(kind: LayerRole["kind"], group: number, index: number): LayerRole {
  const isGrouped = group !== USUAL_GROUP && (kind === "light" || kind === "emission");
  const name = !isGrouped ? kind : group === WHOLE_GROUP ? `whole ${kind}` : `spread ${group} ${kind}`;
  return { kind, group, name, index, bit: 1 << index };
}

const GROUPS = Array.from({ length: WHOLE_GROUP + 1 }, (_, group) => group);

/** By group. */
export const LIGHT_LAYERS = GROUPS.map((group) => roleOf("light", group, 2 * group));
export const EMISSION_LAYERS = GROUPS.map((group) => roleOf("emission", group, 2 * group + 1));
export const METERED_LAYER = roleOf("metered", WHOLE_GROUP, 2 * GROUPS.length);
export const RECEIVER_LAYER = roleOf("receivers", WHOLE_GROUP, 2 * GROUPS.length + 1);

export const LAYER_ROLES: readonly LayerRole[] = [
  ...GROUPS.flatMap((group) => [LIGHT_LAYERS[group], EMISSION_LAYERS[group]]),
  METERED_LAYER,
  RECEIVER_LAYER,
];

const setOf = (roles: readonly LayerRole[]): number => roles.reduce((set, { bit }) => set | bit, 0);
export const ANY_LIGHT_LAYER = setOf(LIGHT_LAYERS);
export const ANY_EMISSION_LAYER = setOf(EMISSION_LAYERS);

/** Takes a set of the usual group's layers, and gives those of another group. */
export const inGroup = (layers: number, group: number): number => layers << (2 * group);

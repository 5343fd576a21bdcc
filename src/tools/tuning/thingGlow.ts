// The glow of what is selected: a mesh, a node, a particle system, or all the meshes of a material.
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { ObjectValues, StrengthTarget } from "../../features/emitters/objectValues.js";
import {
  EMISSION_COLOR_SPEC,
  RECEIVED_GLOW_SPEC,
  SPREAD_SPEC,
  STRENGTH_SPEC,
} from "../../features/emitters/thingKinds.js";
import type { BloomCore } from "../../hosts/core/bloomCore.js";
import { boolean } from "../../settings/specs.js";
import type { Field } from "./fields.js";
import { isSame } from "./look/isSame.js";

export type Selectable = StrengthTarget | Material;

export const isMaterial = (entity: object): entity is Material => "needAlphaBlending" in entity;

export function isSelectable(entity: unknown): entity is Selectable {
  if (typeof entity !== "object" || entity === null || !("getScene" in entity)) return false;
  return isMaterial(entity) || "getAbsolutePivotPoint" in entity || "emitRate" in entity;
}

export const materialsOf = (mesh: AbstractMesh): Material[] =>
  (mesh.subMeshes ?? []).flatMap((part) => part.getMaterial() ?? []);

/** An instance follows its source, so it needs a value of its own only if it has one already. */
export function targetsOf(core: BloomCore, selected: Selectable): StrengthTarget[] {
  if (!isMaterial(selected)) return [selected];
  const { all } = core.things;
  const follows = (mesh: AbstractMesh): boolean => mesh.isAnInstance && !all.some(({ values }) => values.has(mesh));
  return core.scene.meshes.filter(
    (mesh) => !follows(mesh) && (mesh.material === selected || materialsOf(mesh).includes(selected)),
  );
}

/** Its own, or what it inherits from a node above it or from its source. */
function valueOf(values: ObjectValues<unknown>, target: StrengthTarget): unknown {
  return "subMeshes" in target ? values.ofMesh(target as AbstractMesh) : values.values.get(target);
}

/** The strength that counts for it in a view with this default. */
export function strengthOf(core: BloomCore, target: StrengthTarget, fallback: number): { value: number; from: string } {
  const given = valueOf(core.things.strengths, target) as number | undefined;
  const from = given === undefined ? "the default" : core.things.strengths.values.has(target) ? "its own" : "inherited";
  return { value: given ?? fallback, from };
}

export interface ThingField extends Field {
  /** Where its value comes from while a thing has none of its own, and the label of the button that goes back. */
  readonly withoutOwn?: readonly [caption: string, button: string];
  /** Whether any of the things has a value of its own, which `set(null)` takes away. */
  isGiven(): boolean;
  isMixed(): boolean;
}

type Description = Pick<ThingField, "label" | "help" | "spec" | "withoutOwn">;

const STRENGTH: Description = {
  label: "Strength",
  help: "Multiplies its light and its emission before the threshold. At 0 it does not glow.",
  spec: { ...STRENGTH_SPEC, slider: [0, 10, 0.05] },
  withoutOwn: ["It has no strength of its own.", "Remove its strength"],
};
const OWN_COLOR: Description = {
  label: "Emits its own colour",
  help: "It glows in the colour that it shows, whatever its material. Emissive strength multiplies it.",
  spec: boolean({ default: false }),
};
const EMISSION: Description = {
  label: "Emission",
  help: "The linear colour that it glows in, in place of its material's. Emissive strength multiplies it.",
  spec: EMISSION_COLOR_SPEC,
  withoutOwn: ["It has no emission of its own, so its material's counts.", "Remove its emission"],
};
const SPREAD: Description = {
  label: "Spread",
  help: "Its halo is this many times as wide as the others. Four different spreads can be in use.",
  spec: SPREAD_SPEC,
  withoutOwn: ["It has no spread of its own.", "Remove its spread"],
};
const RECEIVED_GLOW: Description = {
  label: "Receives glow",
  help: "Multiplies the glow that falls on its own pixels. At 0 it stays crisp inside any halo.",
  spec: RECEIVED_GLOW_SPEC,
  withoutOwn: ["It has no such share of its own.", "Let it receive glow"],
};

export function thingFields(core: BloomCore, name: string, targets: readonly StrengthTarget[]): ThingField[] {
  const { strengths, emissions, spreads, receivedGlows } = core.things;
  /** `show` turns what a thing has, if anything, into the control's value. `store` turns that back. */
  const field = (
    values: ObjectValues<unknown>,
    description: Description,
    show: (given: unknown) => unknown,
    store = (shown: unknown): unknown => shown,
  ): ThingField => {
    const of = (target: StrengthTarget): unknown => show(valueOf(values, target));
    return {
      ...description,
      key: `${name}: ${description.label}`,
      get: () => of(targets[0]),
      set: (value) => values.setAll(targets, store(value)),
      isGiven: () => targets.some((target) => values.values.has(target)),
      isMixed: () => targets.some((target) => !isSame(of(target), of(targets[0]))),
    };
  };
  return [
    field(strengths, STRENGTH, (given) => given ?? core.settings.state.defaultMeshStrength),
    field(
      emissions,
      OWN_COLOR,
      (given) => given === "own",
      (isOwn) => (isOwn ? "own" : null),
    ),
    field(emissions, EMISSION, (given) => (Array.isArray(given) ? given : [0, 0, 0])),
    field(spreads, SPREAD, (given) => given ?? SPREAD_SPEC.default),
    field(receivedGlows, RECEIVED_GLOW, (given) => given ?? RECEIVED_GLOW_SPEC.default),
  ];
}

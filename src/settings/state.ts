// Blending and comparing run every frame, so they work in place and loop by index.
import { importPaths } from "./errors.js";
import { SHORTHAND_NAMES, SHORTHANDS, type ShorthandName } from "./gaussians.js";
import { settingNames, settingSpec, specOf, textureSettingNames } from "./registry.js";
import type { AnySpec, ListEntry, ListSpec, Rgb } from "./specs.js";
import type { BloomPatch, BloomSettings, BloomState, SettingName } from "./types.js";

type Fields = Record<string, unknown>;

const deepCopy = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

/** A copy that shares no colour and no list entry. Textures stay as they are. */
function copyValue<Value>(value: Value): Value {
  return Array.isArray(value) ? deepCopy(value) : value;
}

/** What a state lacks gets its default: an effect may have been imported since that was made. */
export function cloneState(state: Partial<BloomState>): BloomState {
  const values = settingNames().map((name) => [name, copyValue(state[name] ?? settingSpec(name).default)]);
  return Object.fromEntries(values);
}

export function defaultState(): BloomState {
  return cloneState({});
}

function sameValue(spec: AnySpec, a: unknown, b: unknown): boolean {
  if (spec.type === "list") return sameList(spec, a as ListEntry[], b as ListEntry[]);
  return Array.isArray(a) ? sameRgb(a as Rgb, b as Rgb) : a === b;
}

export function sameRgb(a: Rgb, b: Rgb): boolean {
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
}

function sameList({ fields }: ListSpec, a: ListEntry[], b: ListEntry[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    for (const field in fields) if (!sameValue(fields[field], a[i][field], b[i][field])) return false;
  }
  return true;
}

/** Whether two states agree on the named settings. */
export function sameState(a: BloomState, b: BloomState, names = settingNames()): boolean {
  for (let i = 0; i < names.length; i++) {
    if (!sameValue(settingSpec(names[i]), a[names[i]], b[names[i]])) return false;
  }
  return true;
}

function blendValue(spec: AnySpec, owner: Fields, name: string, wanted: unknown, amount: number): void {
  if (spec.type === "list") {
    blendList(spec, owner[name] as ListEntry[], wanted as ListEntry[], amount);
  } else if (Array.isArray(wanted)) {
    const parts = owner[name] as number[];
    for (let i = 0; i < parts.length; i++) parts[i] = mix(parts[i], wanted[i], amount);
  } else if (spec.type === "number" && !spec.integer) {
    owner[name] = mix(owner[name] as number, wanted as number, amount);
  } else if (amount >= 0.5) {
    owner[name] = wanted;
  }
}

/** Exact at 1, where the arithmetic would round. */
function mix(from: number, to: number, amount: number): number {
  return amount === 1 ? to : from + (to - from) * amount;
}

/** An entry that only one side has fades by the list's `fadesBy` field, and keeps its other fields. */
function blendList(spec: ListSpec, list: ListEntry[], wanted: ListEntry[], amount: number): void {
  const { fields, fadesBy } = spec;
  for (let i = 0; i < wanted.length; i++) {
    list[i] ??= { ...deepCopy(wanted[i]), [fadesBy]: 0 };
    for (const field in fields) blendValue(fields[field], list[i], field, wanted[i][field], amount);
  }
  if (amount === 1) list.length = wanted.length;
  for (let i = wanted.length; i < list.length; i++) (list[i][fadesBy] as number) *= 1 - amount;
}

/** Moves `state` towards what `patch` names, by an amount from 0 to 1. What cannot blend switches half way. */
export function applyPatch(state: BloomState, patch: BloomPatch, amount = 1): void {
  // The list comes before its shorthands, wherever the patch names it.
  if (patch.gaussians) blendList(specOf("gaussians") as ListSpec, state.gaussians, patch.gaussians, amount);
  for (const name in patch) {
    if (name === "gaussians") continue;
    const place = SHORTHANDS[name as ShorthandName];
    const owner = place ? state.gaussians[place.index] : state;
    blendValue(specOf(name)!, owner, place?.field ?? name, (patch as Fields)[name], amount);
  }
}

/** The names of the entry points' settings that a patch does not leave at their defaults. */
export function changedOptionalSettings(patch: BloomPatch): string[] {
  const isChanged = (name: SettingName): boolean => !sameValue(specOf(name)!, patch[name], specOf(name)!.default);
  return (Object.keys(patch) as SettingName[]).filter((name) => importPaths.has(name) && isChanged(name));
}

/** What is to be stored. An entry point's settings that are not in use would make every reader import it. */
export function settingsToStore(
  patch: BloomPatch,
  inUse: ReadonlySet<string> = new Set(changedOptionalSettings(patch)),
): BloomPatch {
  return Object.fromEntries(Object.entries(patch).filter(([name]) => !importPaths.has(name) || inUse.has(name)));
}

export function snapshot(state: BloomState): BloomSettings {
  const settings = cloneState(state);
  for (const name of textureSettingNames()) {
    const texture = state[name];
    if (!texture || typeof texture === "string") continue;
    if (texture.url) settings[name] = texture.url;
    else delete (settings as Fields)[name];
  }
  for (const name of SHORTHAND_NAMES) {
    const { index, field } = SHORTHANDS[name];
    // Writing one makes it an ordinary key, so that an edited snapshot does what it says.
    const set = (value: unknown): unknown =>
      Object.defineProperty(settings, name, { value, enumerable: true, writable: true });
    Object.defineProperty(settings, name, { get: () => settings.gaussians[index]?.[field], set, configurable: true });
  }
  return settings as BloomSettings;
}

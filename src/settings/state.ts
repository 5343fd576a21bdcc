import {
  DEFAULT_GAUSSIANS,
  SETTINGS,
  SETTING_NAMES,
  SHORTHANDS,
  SHORTHAND_NAMES,
  type Rgb,
  type SettingName,
} from "./schema.js";
import type { BloomPatch, BloomSettings, BloomState, Gaussian } from "./types.js";

// Copying and comparing run every frame, so they work in place and loop by index.

type Fields = Record<string, unknown>;

function cloneGaussian({ weight, sizeScale, tint }: Gaussian): Gaussian {
  return { weight, sizeScale, tint: [...tint] };
}

export function defaultState(): BloomState {
  const values = SETTING_NAMES.map((name) => [name, copyOf(SETTINGS[name].default)]);
  return {
    ...Object.fromEntries(values),
    gaussians: DEFAULT_GAUSSIANS.map((gaussian) => ({ ...gaussian, tint: [1, 1, 1] })),
  };
}

function copyOf(value: unknown): unknown {
  return Array.isArray(value) ? [...value] : value;
}

function sameRgb(a: Rgb, b: Rgb): boolean {
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
}

function copyRgb(to: Rgb, from: Rgb): void {
  to[0] = from[0];
  to[1] = from[1];
  to[2] = from[2];
}

function sameGaussians(a: Gaussian[], b: Gaussian[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    if (a[i].weight !== b[i].weight || a[i].sizeScale !== b[i].sizeScale || !sameRgb(a[i].tint, b[i].tint))
      return false;
  }
  return true;
}

/** Whether two states agree on the Gaussians and on the named settings. */
export function sameState(a: BloomState, b: BloomState, names: readonly SettingName[] = SETTING_NAMES): boolean {
  for (let i = 0; i < names.length; i++) {
    const value = a[names[i]];
    if (Array.isArray(value) ? !sameRgb(value, b[names[i]] as Rgb) : value !== b[names[i]]) return false;
  }
  return sameGaussians(a.gaussians, b.gaussians);
}

function blendField(owner: Fields, name: string, value: unknown, amount: number, continuous: boolean): void {
  const current = owner[name];
  if (Array.isArray(current)) {
    if (amount === 1) return copyRgb(current as Rgb, value as Rgb);
    for (let i = 0; i < 3; i++) current[i] += ((value as Rgb)[i] - current[i]) * amount;
  } else if (continuous && amount < 1) {
    owner[name] = (current as number) + ((value as number) - (current as number)) * amount;
  } else if (amount >= 0.5) {
    owner[name] = value;
  }
}

function blendGaussians(list: Gaussian[], wanted: Gaussian[], amount: number): void {
  for (let i = 0; i < wanted.length; i++) {
    // An entry that only one side has keeps its size and fades by its weight.
    list[i] ??= { ...cloneGaussian(wanted[i]), weight: 0 };
    blendField(list[i], "weight", wanted[i].weight, amount, true);
    blendField(list[i], "sizeScale", wanted[i].sizeScale, amount, true);
    blendField(list[i], "tint", wanted[i].tint, amount, true);
  }
  if (amount === 1) list.length = wanted.length;
  for (let i = wanted.length; i < list.length; i++) list[i].weight *= 1 - amount;
}

/** Moves `state` towards what `patch` names, by an amount from 0 to 1. What cannot blend switches half way. */
export function applyPatch(state: BloomState, patch: BloomPatch, amount = 1): void {
  if (patch.gaussians) blendGaussians(state.gaussians, patch.gaussians, amount);
  for (const name in patch) {
    const value = (patch as Fields)[name];
    if (name in SHORTHANDS) {
      const { index, field } = SHORTHANDS[name as keyof typeof SHORTHANDS];
      blendField(state.gaussians[index], field, value, amount, true);
    } else if (name !== "gaussians") {
      const spec = SETTINGS[name as SettingName];
      blendField(state, name, value, amount, spec.type === "number" && !spec.integer);
    }
  }
}

export function cloneState(state: BloomState): BloomState {
  const clone = defaultState();
  applyPatch(clone, state);
  return clone;
}

export function snapshot(state: BloomState): BloomSettings {
  const settings = cloneState(state);
  const texture = state.dirtTexture;
  if (texture && typeof texture !== "string") {
    if (texture.url) settings.dirtTexture = texture.url;
    else delete (settings as BloomPatch).dirtTexture;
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

// A field is one value that a control edits, whoever holds it.
import { SETTING_HELP } from "../../generated/settingHelp.js";
import { quote } from "../../settings/errors.js";
import { isShorthand, SHORTHANDS, shorthandFor } from "../../settings/gaussians.js";
import { specOf } from "../../settings/registry.js";
import { fieldLabel, type ListEntry, type ListSpec, type ValueSpec } from "../../settings/specs.js";
import type { BloomPatch } from "../../settings/types.js";
import { withApertureGlare } from "./apertureGlare.js";
import { messageOf } from "./format.js";
import { isSame } from "./look/isSame.js";
import { faultOfPicture, needsTrying } from "./pictures.js";
import type { Outcome, Tuner } from "./tuner.js";

/** A value that is no setting, and that only a box edits. */
export interface BoxSpec {
  readonly type: "text";
  /** Gives a valid value, or throws. */
  read(label: string, text: string): unknown;
  show(value: never): string;
}

export interface Field {
  /** What is on screen. */
  readonly label: string;
  /** The label, with its holder unless that is the bloom. It is unique, and it names a step of the history. */
  readonly key: string;
  readonly help?: string;
  readonly spec: ValueSpec | BoxSpec;
  /** The setting that it edits, or a part of. */
  readonly setting?: string;
  /** Whether that setting is the bloom's own, which a volume may override. */
  readonly isOwn?: boolean;
  get(): unknown;
  set(value: never): void;
  /** The list entry that it is a part of. After a removal the next entry is there, perhaps with the same value. */
  getEntry?(): unknown;
}

/** The bloom, or a volume. */
export interface SettingsHolder {
  /** Empty for the bloom. */
  readonly prefix: string;
  get(name: string): unknown;
  set(patch: BloomPatch): void;
}

export function ownSettings({ core, bloom }: Tuner): SettingsHolder {
  return {
    prefix: "",
    get: (name) => settingOf(core.settings.state, name),
    set: (patch) => bloom.set(withApertureGlare(patch, bloom.glareTexture)),
  };
}

export function settingOf(state: BloomPatch, name: string): unknown {
  const own = (state as Record<string, unknown>)[name];
  return own === undefined && isShorthand(name)
    ? state.gaussians?.[SHORTHANDS[name].index]?.[SHORTHANDS[name].field]
    : own;
}

export function labelOf(name: string): string {
  const list = specOf(isShorthand(name) ? "gaussians" : name) as ListSpec;
  return isShorthand(name) ? fieldLabel(list, SHORTHANDS[name].field, SHORTHANDS[name].index) : list.label;
}

/** A tooltip is plain text. */
const helpOf = (key: string): string | undefined => SETTING_HELP[key]?.replaceAll("`", "");

export function settingField(holder: SettingsHolder, name: string): Field {
  const label = labelOf(name);
  const spec = specOf(name) as ValueSpec;
  return {
    label,
    key: holder.prefix + label,
    help: spec.help ?? helpOf(name),
    spec,
    setting: name,
    isOwn: !holder.prefix,
    // When a value goes, its control is read once more before it goes too.
    get: () => holder.get(name) ?? spec.default,
    set: (value) => holder.set({ [name]: value }),
  };
}

export const entriesOf = (holder: SettingsHolder, list: string): ListEntry[] => (holder.get(list) ?? []) as ListEntry[];

export function entryField(holder: SettingsHolder, list: string, index: number, part: string): Field {
  const listSpec = specOf(list) as ListSpec;
  const [label, spec] = [fieldLabel(listSpec, part, index), listSpec.fields[part]];
  const changed = (value: unknown): unknown[] =>
    entriesOf(holder, list).map((entry, at) => (at === index ? { ...entry, [part]: value } : entry));
  return {
    label,
    key: holder.prefix + label,
    help: helpOf(`${list}.${part}`),
    spec,
    setting: shorthandFor(list, index, part) ?? list,
    isOwn: !holder.prefix,
    get: () => entriesOf(holder, list)[index]?.[part] ?? spec.default,
    set: (value) => holder.set({ [list]: changed(value) }),
    getEntry: () => entriesOf(holder, list)[index],
  };
}

/** `read` gives the value, or throws why there is none. It may take its time only for a picture. */
export function editField(tuner: Tuner, field: Field, read: () => unknown, isDrag = false): void {
  const { key, label, setting } = field;
  const write = (value: unknown): void => {
    if (field.isOwn) tuner.lastEdited = { setting, key };
    try {
      tuner.edit(key, () => field.set(value as never), { drag: isDrag ? key : undefined });
    } catch (cause) {
      // Whatever holds the value knows nothing of its control.
      throw new Error(`${label} cannot be ${quote(value)}: ${messageOf(cause)}`, { cause });
    }
  };
  const writePicture = async (coming: unknown, signal: AbortSignal): Promise<void> => {
    const value = await coming;
    const fault = needsTrying(setting!, value) && (await faultOfPicture(setting!, value, tuner.scene, signal));
    if (fault) throw new Error(fault);
    write(value);
  };
  const action = (signal: AbortSignal): Outcome | Promise<Outcome> => {
    const value = read();
    const isNewPicture = setting && needsTrying(setting, value) && !isSame(value, field.get());
    return isNewPicture ? writePicture(value, signal) : write(value);
  };
  tuner.attempt(key, action, () => `${field.get()} ${JSON.stringify(field.getEntry?.())}`);
}

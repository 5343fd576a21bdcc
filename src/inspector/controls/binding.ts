import { SETTING_HELP } from "../../generated/settingHelp.js";
import { fieldLabel, type ListSpec, type ValueSpec } from "../../settings/specs.js";
import type { SettingName } from "../../settings/types.js";
import type { Bloom } from "../panelContext.js";

/** One value of the bloom, and how to reach it. */
export interface Binding {
  /** As messages name it. */
  readonly name: string;
  readonly label: string;
  readonly help: string | undefined;
  readonly spec: ValueSpec;
  readonly get: () => unknown;
  readonly set: (value: unknown) => void;
}

/** A tooltip is plain text. */
const helpOf = (key: string): string | undefined => SETTING_HELP[key]?.replaceAll("`", "");

export function entriesOf(bloom: Bloom, list: SettingName): Record<string, unknown>[] {
  return bloom[list] as never;
}

export function bindSetting(bloom: Bloom, name: SettingName, spec: ValueSpec): Binding {
  const set = (value: unknown): void => bloom.set({ [name]: value });
  return { name, label: spec.label, help: helpOf(name), spec, get: () => bloom[name], set };
}

export function bindField(bloom: Bloom, list: SettingName, spec: ListSpec, index: number, field: string): Binding {
  // When the list shrinks, a removed entry's controls are read once more before they go.
  const entry = entriesOf(bloom, list)[index];
  return {
    name: `${list}[${index}].${field}`,
    label: fieldLabel(spec, field, index),
    help: helpOf(`${list}.${field}`),
    spec: spec.fields[field],
    get: () => entry[field] ?? spec.fields[field].default,
    set: (value) => void (entry[field] = value),
  };
}

import { entryName, type ListSpec } from "../../settings/specs.js";
import type { SettingName } from "../../settings/types.js";
import { useLive } from "../hooks.js";
import { h, inspector } from "../host.js";
import type { Child, Component, View } from "../hostTypes.js";
import type { PanelContext } from "../panelContext.js";
import { bindField, entriesOf } from "./binding.js";
import { group, wideLine } from "./layout.js";
import { SettingControl } from "./settingControl.js";

interface ListProps {
  readonly context: PanelContext;
  readonly name: SettingName;
  readonly spec: ListSpec;
}

export interface EntryProps extends ListProps {
  readonly index: number;
}

interface ListControlProps extends ListProps {
  /** In place of `EntryHeading`. */
  readonly heading?: Component<EntryProps>;
  /** What the Add button adds. The default has each field's default. */
  readonly newEntry?: () => object;
}

/** An entry's name, and the button that removes it. */
export function EntryHeading(props: EntryProps & { beside?: Child; below?: Child }): View {
  const { context, name, spec, index, beside, below } = props;
  const title = entryName(spec, index);
  const entries = entriesOf(context.bloom, name);
  const removeButton = h(inspector().Button, {
    // Older Inspectors name a button by `aria-label`, and newer ones only by `ariaLabel`. Its content names it in all.
    label: h("span", { role: "img", "aria-label": `Remove ${title}` }, "✕"),
    className: "mgb-remove",
    appearance: "subtle",
    onClick: () => context.bloom.set({ [name]: entriesOf(context.bloom, name).filter((_, at) => at !== index) }),
  });
  const isRemovable = entries.length > spec.minLength;
  const line = h("div", { className: "mgb-heading" }, h("strong", null, title), beside, isRemovable && removeButton);
  return wideLine(title, group(title, line, below));
}

/** A control for each field of each entry of a list setting, and the buttons that add and remove entries. */
export function ListControl({ heading = EntryHeading, newEntry, ...list }: ListControlProps): View {
  const { context, name, spec } = list;
  const { bloom } = context;
  const count = useLive(context, () => entriesOf(bloom, name).length);
  const fields = Object.keys(spec.fields);
  const defaultEntry = (): object => Object.fromEntries(fields.map((field) => [field, spec.fields[field].default]));
  const add = (): void => bloom.set({ [name]: [...entriesOf(bloom, name), (newEntry ?? defaultEntry)()] });

  const entry = (index: number): View => {
    const control = (field: string): View =>
      h(SettingControl, { key: field, context, binding: bindField(bloom, name, spec, index, field) });
    return h("div", { key: index }, h(heading, { ...list, index }), fields.map(control));
  };
  const entries = Array.from({ length: count }, (_, index) => entry(index));
  const label = `Add a ${spec.entryLabel}`;
  const addButton = h(inspector().Button, { label, disabled: count >= spec.maxLength, onClick: add });
  return h("div", null, entries, wideLine(label, addButton));
}

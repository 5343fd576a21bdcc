// The panels' parts, made of the Inspector's own.
import { h } from "../panels/element.js";
import { useKept, useLocal } from "../panels/hooks.js";
import type { Kit } from "../panels/kit.js";
import { inspector, IS_SCRIPT_BUILD } from "./host.js";

/**
 * The Inspector's inputs keep showing what was entered until their value changes, even if it was refused.
 * This gives them the entry for a moment, and then the real value again.
 */
function useEntry(value: string, onEnter: (entered: string) => void): { value: string; onChange: typeof onEnter } {
  const [entry, setEntry] = useLocal<string>(inspector());
  return {
    value: entry ?? value,
    onChange(entered) {
      setEntry(entered);
      setTimeout(() => setEntry(undefined));
      onEnter(entered);
    },
  };
}

/**
 * A `ref` that names the input within an element. The Inspector's sliders, menus and switches take no name.
 * It belongs inside the line, whose content the Inspector makes anew after filtering, hiding or pinning it.
 */
const naming =
  (ariaLabel: string, ariaValueText: string | null = null) =>
  (element: HTMLElement | null): void =>
    void Object.assign(element?.querySelector("input, [role=combobox]") ?? {}, { ariaLabel, ariaValueText });

const Line: Kit["Line"] = ({ name, label, help, children }) =>
  h(inspector().PropertyLine, { uniqueId: name, label, description: help }, children);

export const INSPECTOR_KIT: Omit<Kit, "select"> = {
  usesGlobals: IS_SCRIPT_BUILD,
  useObservableState: (read, changes) => inspector().useObservableState(read, changes),
  useResource: (create) => inspector().useResource(create),
  Line,
  Block: ({ name, children }) =>
    h(inspector().LineContainer, { uniqueId: name, label: name }, h("div", null, children)),
  Slider: ({ name, steps, position, text, onMove }) =>
    h(
      "div",
      { ref: naming(name, text) },
      h(inspector().Slider, { className: "mgb-fill", min: 0, max: steps, step: 1, value: position, onChange: onMove }),
    ),
  // Not the Inspector's number box: that runs its text as JavaScript, and drops a wrong entry in silence.
  Box: ({ name, text, onEnter }) =>
    h(inspector().TextInput, {
      "aria-label": name,
      className: "mgb-fill",
      validateOnlyOnBlur: true,
      ...useEntry(text, onEnter),
    }),
  MenuLine({ name, label, help, options, chosen, onChoose }) {
    // It tells options apart by their labels.
    const labels = options.map((option, index) => (options.indexOf(option) < index ? `${option} (${index})` : option));
    // It shows its last option for one more render, and complains if that has gone. Then it is made anew.
    const menu = useKept(inspector(), () => ({ showing: chosen, key: 0 }));
    if (menu.showing >= options.length) menu.key++;
    const { value, onChange } = useEntry(`${chosen}`, (index) => onChoose((menu.showing = Number(index))));
    menu.showing = Number(value) < options.length ? Number(value) : chosen;
    const dropdown = h(inspector().StringDropdown, {
      key: menu.key,
      className: "mgb-fill",
      options: labels.map((each, index) => ({ label: each, value: `${index}` })),
      value: `${menu.showing}`,
      onChange,
    });
    return h(Line, { name, label, help }, h("div", { ref: naming(name), className: "mgb-value" }, dropdown));
  },
  SwitchLine: ({ isOn, onSwitch, ...line }) =>
    h(Line, line, h("div", { ref: naming(line.name) }, h(inspector().Switch, { value: isOn, onChange: onSwitch }))),
  Button: ({ label, name, ...button }) =>
    h(inspector().Button, {
      ...button,
      // Older Inspectors name a button by `aria-label`, and newer ones only by `ariaLabel`. Its content always does.
      label: name ? h("span", { role: "img", "aria-label": name }, label) : label,
      appearance: name ? "subtle" : undefined,
    }),
  FileButton: ({ label, accept, onPick }) =>
    h(inspector().UploadButton, { label, accept, onUpload: ([file]: FileList) => onPick(file) }),
  Message: ({ intent, message }) => h(inspector().MessageBar, { intent, message }),
};

import { useLocal } from "../hooks.js";
import { h, inspector } from "../host.js";
import type { View } from "../hostTypes.js";

/**
 * The Inspector's inputs keep showing what was entered until their value changes, even if it was refused.
 * This gives them the entry for a moment, and then the real value again.
 */
function useEntry(
  value: string,
  onEnter: (entered: string) => void,
): { value: string; onChange: (entered: string) => void } {
  const [entry, setEntry] = useLocal<string>();
  return {
    value: entry ?? value,
    onChange(entered) {
      setEntry(entered);
      setTimeout(() => setEntry(undefined));
      onEnter(entered);
    },
  };
}

interface TextFieldProps {
  readonly label: string;
  readonly text: string;
  readonly className: string;
  /** Called on Enter, or on leaving the field. */
  readonly onEnter: (text: string) => void;
}

export function TextField({ label, text, className, onEnter }: TextFieldProps): View {
  return h(inspector().TextInput, {
    "aria-label": label,
    className,
    validateOnlyOnBlur: true,
    ...useEntry(text, onEnter),
  });
}

interface MenuLineProps {
  readonly label: string;
  readonly description?: string;
  readonly options: readonly string[];
  readonly chosen: string;
  readonly onChoose: (option: string) => void;
}

export function MenuLine({ label, description, options, chosen, onChoose }: MenuLineProps): View {
  return h(inspector().StringDropdownPropertyLine, {
    label,
    description,
    options: options.map((value) => ({ label: value, value })),
    ...useEntry(chosen, onChoose),
  });
}

// What the controls of all kinds of field share.
import type { Field } from "../../tuning/fields.js";
import { h } from "../element.js";
import type { BoxProps, Context, Kit, LineProps, View } from "../kit.js";

export interface FieldProps extends Context {
  readonly field: Field;
}

export const lineOf = ({ key, label, help }: Field): LineProps => ({ name: key, label, help });

/** `data-entered` lets the keys for Undo tell whether the box holds something that has not been entered. */
export function box(kit: Kit, props: BoxProps): View {
  return h(
    "div",
    { className: props.isNumber ? "mgb-box mgb-number" : "mgb-box", "data-entered": props.text },
    h(kit.Box, props),
  );
}

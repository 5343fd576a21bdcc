// What the controls of all kinds of field share.
import type { Field } from "../../tuning/fields.js";
import { h } from "../element.js";
import { useKept, useLive, useLocal, useMounted } from "../hooks.js";
import type { BoxProps, Context, LineProps, View } from "../kit.js";

export interface FieldProps extends Context {
  readonly field: Field;
}

export const lineOf = ({ key, label, help }: Field): LineProps => ({ name: key, label, help });

function SteadyBox({ tuner, kit, ...props }: Context & BoxProps): View {
  // While someone is about to type, an animation must not replace the text.
  const [held, hold] = useLocal<{ text: string; turn: number }>(kit);
  const turn = useLive({ tuner, kit }, () => held && tuner.turn);
  const text = held && held.turn === turn ? held.text : props.text;
  const start = (): void => void (held?.turn !== tuner.turn && hold({ text, turn: tuner.turn }));
  const self = useKept(kit, () => ({}));
  const attributes = {
    ref: useMounted(kit, (_, signal) => signal.addEventListener("abort", () => tuner.forgetBox(self))),
    className: props.isNumber ? "mgb-box mgb-number" : "mgb-box",
    // By this, the keys for Undo tell whether the box holds something that has not been entered.
    "data-entered": text,
    onFocusCapture: start,
    onPointerDownCapture: start,
    onKeyDownCapture: start,
    onBlurCapture: () => hold(undefined),
  };
  const onEnter = (typed: string): void => tuner.enterText(self, () => props.onEnter(typed));
  return h("div", attributes, h(kit.Box, { ...props, text, onEnter }));
}

export const box = ({ tuner, kit }: Context, props: BoxProps): View => h(SteadyBox, { tuner, kit, ...props });

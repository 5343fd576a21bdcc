import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { valueFromText } from "../../settings/fromText.js";
import type { NumberSpec } from "../../settings/specs.js";
import { shortNumber } from "../format.js";
import { useLive } from "../hooks.js";
import { h, inspector } from "../host.js";
import type { View } from "../hostTypes.js";
import type { PanelContext } from "../panelContext.js";
import type { Binding } from "./binding.js";
import { MenuLine, TextField } from "./inputs.js";
import { group } from "./layout.js";
import { useNotices, type Notices } from "./notice.js";
import { sliderScale } from "./sliderScale.js";
import { TextureLines } from "./textureLines.js";

// Not the Inspector's own number box:
// that runs its text as JavaScript, so "1,5" is 5, and it drops a wrong entry in silence.
function numberLine({ name, label, help, get, set }: Binding, spec: NumberSpec, attempt: Notices["attempt"]): View {
  const { PropertyLine, Slider } = inspector();
  const scale = sliderScale(spec);
  const value = get() as number;
  const onChange = (position: number): void => attempt(() => set(scale.value(position)));
  const onEnter = (text: string): void => attempt(() => set(valueFromText(name, spec, text)));
  return h(
    PropertyLine,
    { label, description: help },
    h(
      "div",
      { className: "mgb-value" },
      h(Slider, { className: "mgb-slider", min: 0, max: scale.steps, step: 1, value: scale.position(value), onChange }),
      h(TextField, { className: "mgb-number", label, text: shortNumber(value), onEnter }),
    ),
  );
}

const UV: NumberSpec = { type: "number", label: "", default: 0.5, min: 0, max: 1, slider: [0, 1, 0.01] };

function pointLines(binding: Binding, attempt: Notices["attempt"]): View {
  const point = binding.get() as number[];
  const lines = ["u", "v"].map((letter, axis) => {
    const set = (value: unknown): void => binding.set(point.map((part, at) => (at === axis ? value : part)));
    return numberLine({ ...binding, label: `${binding.label} ${letter}`, get: () => point[axis], set }, UV, attempt);
  });
  return h("div", null, ...lines);
}

function lineFor(context: PanelContext, binding: Binding, attempt: Notices["attempt"]): View {
  const { name, label, help, spec, get, set } = binding;
  const { Color3PropertyLine, SwitchPropertyLine } = inspector();
  const line = { label, description: help, onChange: (value: unknown) => attempt(() => set(value)) };
  switch (spec.type) {
    case "number":
      return numberLine(binding, spec, attempt);
    case "boolean":
      return h(SwitchPropertyLine, { ...line, value: get() as boolean });
    case "color":
      // A copy, as the line notices only a new object, and the bloom's colour is always the same one.
      return h(Color3PropertyLine, { ...line, value: (get() as Color3).clone(), isLinearMode: true });
    case "point":
      return pointLines(binding, attempt);
    case "choice":
      return h(MenuLine, {
        label,
        description: help,
        options: spec.options.map(String),
        chosen: String(get()),
        onChoose: (text: string) => line.onChange(valueFromText(name, spec, text)),
      });
    case "texture":
      return h(TextureLines, { context, binding, spec, attempt });
  }
}

/** The control that suits the setting's type, with the message of a wrong entry under it. */
export function SettingControl({ context, binding }: { context: PanelContext; binding: Binding }): View {
  useLive(context, ["color", "point"].includes(binding.spec.type) ? () => String(binding.get()) : binding.get);
  const notices = useNotices();
  return group(binding.label, lineFor(context, binding, notices.attempt), notices.view);
}

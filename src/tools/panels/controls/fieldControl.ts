import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { POINT_AXIS } from "../../../settings/point.js";
import type { NumberSpec, Rgb, ValueSpec } from "../../../settings/specs.js";
import { readBox, showNumbers } from "../../tuning/boxText.js";
import { editField, type Field } from "../../tuning/fields.js";
import { whatOverrides } from "../../tuning/light/overrides.js";
import { sliderScale } from "../../tuning/sliderScale.js";
import { h } from "../element.js";
import { useKept, useLive, useLiveData } from "../hooks.js";
import type { Context, View } from "../kit.js";
import { findingView, group, NoticeFor } from "./layout.js";
import { box, lineOf, type FieldProps } from "./parts.js";
import { TextureLines } from "./textureLines.js";

function typedInto({ tuner, field }: FieldProps): (text: string) => void {
  return (text) => editField(tuner, field, () => readBox(field.label, field.spec as ValueSpec, text));
}

function NumberLine(props: FieldProps): View {
  const { kit, tuner, field } = props;
  const value = useLive(props, field.get) as number;
  const slid = useKept(kit, () => ({ from: value, to: value }));
  if (value !== slid.to) slid.from = slid.to = value;
  const scale = sliderScale(field.spec as NumberSpec, slid.from);
  const onMove = (position: number): void => editField(tuner, field, () => (slid.to = scale.value(position)), true);
  const text = showNumbers(value);
  return h(
    kit.Line,
    lineOf(field),
    h(
      "div",
      { className: "mgb-value mgb-sliding" },
      h(kit.Slider, { name: `${field.key} slider`, steps: scale.steps, position: scale.position(value), text, onMove }),
      box(props, { name: field.key, text, isNumber: true, onEnter: typedInto(props) }),
    ),
  );
}

/** The swatch shows a colour above 1 at full brightness, and what is picked in it is as far above 1. */
function colorLine(props: FieldProps): View {
  const { kit, tuner, field } = props;
  const rgb = field.get() as Rgb;
  const scale = Math.max(...rgb, 1);
  const onChange = ({ target }: { target: HTMLInputElement }): void => {
    const picked = Color3.FromHexString(target.value).asArray();
    const factor = scale > 1 ? scale / (Math.max(...picked) || 1) : 1;
    editField(tuner, field, () => picked.map((channel) => Number((channel * factor).toPrecision(3))), true);
  };
  const value = Color3.FromArray(rgb)
    .scale(1 / scale)
    .toHexString()
    .toLowerCase();
  return h(
    kit.Line,
    lineOf(field),
    h(
      "div",
      { className: "mgb-value" },
      h("input", { type: "color", className: "mgb-swatch", "aria-label": `${field.key} picker`, value, onChange }),
      box(props, { name: field.key, text: showNumbers(rgb), isNumber: false, onEnter: typedInto(props) }),
    ),
  );
}

function pointLines({ field, ...context }: FieldProps): View {
  const point = (): number[] => field.get() as number[];
  const parts = ["u", "v"].map((letter, axis): Field => ({
    ...field,
    label: `${field.label} ${letter}`,
    key: `${field.key} ${letter}`,
    spec: POINT_AXIS,
    get: () => point()[axis],
    set: (value) => field.set(point().map((part, at) => (at === axis ? value : part)) as never),
  }));
  return h("div", null, fieldControls(context, parts));
}

function linesFor(props: FieldProps): View {
  const { kit, tuner, field } = props;
  const { spec } = field;
  const choose = (value: unknown): void => editField(tuner, field, () => value);
  switch (spec.type) {
    case "number":
      return h(NumberLine, props);
    case "color":
      return colorLine(props);
    case "point":
      return pointLines(props);
    case "texture":
      return h(TextureLines, props);
    case "boolean":
      return h(kit.SwitchLine, { ...lineOf(field), isOn: field.get() as boolean, onSwitch: choose });
    case "choice":
      return h(kit.MenuLine, {
        ...lineOf(field),
        options: spec.options.map(String),
        chosen: spec.options.indexOf(field.get() as string),
        onChoose: (index: number) => choose(spec.options[index]),
      });
    case "text": {
      const onEnter = (text: string): void => editField(tuner, field, () => spec.read(field.label, text));
      const input = box(props, { name: field.key, text: spec.show(field.get() as never), isNumber: false, onEnter });
      return h(kit.Line, lineOf(field), h("div", { className: "mgb-value" }, input));
    }
  }
}

/** The control that suits a field. Under it is why an entry was refused, or why it has no effect. */
export function FieldControl(props: FieldProps): View {
  const { kit, tuner, field } = props;
  useLive(props, () => (field.spec.type === "texture" ? field.get() : `${field.get()}`));
  const overrides = useLiveData(props, () =>
    tuner.lastEdited?.key === field.key ? whatOverrides(tuner.bloom, field.setting) : [],
  );
  return group(
    field.key,
    linesFor(props),
    h(NoticeFor, { kit, tuner, about: field.key }),
    ...overrides.map((each) => findingView(props, each)),
  );
}

export function fieldControls({ tuner, kit }: Context, fields: readonly Field[]): View[] {
  return fields.map((field) => h(FieldControl, { key: field.key, tuner, kit, field }));
}

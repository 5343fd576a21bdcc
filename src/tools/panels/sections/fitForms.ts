// The two forms that fit the Gaussians to a profile.
import { fitGaussians } from "../../../settings/fitGaussians.js";
import { humanEyeGlare } from "../../../settings/humanEye.js";
import type { NumberSpec } from "../../../settings/specs.js";
import type { BloomOptions } from "../../../settings/types.js";
import { camerasOf } from "../../tuning/bloom.js";
import { readBox } from "../../tuning/boxText.js";
import type { Field, BoxSpec } from "../../tuning/fields.js";
import { FitInputs, type FitValues } from "../../tuning/fitInputs.js";
import type { Tuner } from "../../tuning/tuner.js";
import { fieldControls } from "../controls/fieldControl.js";
import { buttonRow, caption, NoticeFor } from "../controls/layout.js";
import { h } from "../element.js";
import type { Context, View } from "../kit.js";

/** Radii in pixels of a view 1280 wide. Within the core the profile levels off, as a real lens's does. */
const [CORE_RADIUS, MAX_RADIUS] = [4, 400];

function fitToEye({ bloom, scene }: Tuner, { Age: age, Pigment: pigment }: FitValues): BloomOptions {
  const [camera] = camerasOf(bloom);
  if (!camera) throw new Error("The fit needs a field of view, and no camera is drawn with this bloom.");
  const aspect = camera.fovMode ? 1 : scene.getEngine().getAspectRatio(camera, true);
  return humanEyeGlare({ horizontalFov: 2 * Math.atan(Math.tan(camera.fov / 2) * aspect), age, pigment });
}

function fitToPower(_: Tuner, { Exponent: exponent }: FitValues): BloomOptions {
  return fitGaussians((radius) => Math.hypot(radius, CORE_RADIUS) ** -exponent, { count: 6, maxRadius: MAX_RADIUS });
}

interface Form {
  readonly label: string;
  readonly about: string;
  /** Each box's first value and its highest. */
  readonly boxes: Readonly<Record<string, readonly [number, number]>>;
  readonly fit: (tuner: Tuner, values: FitValues) => BloomOptions;
}

const FORMS: readonly Form[] = [
  {
    label: "Fit to the human eye",
    about:
      "The CIE glare equation, for this camera's field of view. Pigment runs from 0 (very dark) to 1.2 (light blue).",
    boxes: { Age: [35, 120], Pigment: [0.5, 1.2] },
    fit: fitToEye,
  },
  {
    label: "Fit to the power law",
    about: "A glow that falls as a power of the radius.",
    // Steeper than 20, a glow is gone within the core.
    boxes: { Exponent: [2.5, 20] },
    fit: fitToPower,
  },
];

function FitForm({ form: { label, about, boxes, fit }, ...context }: Context & { form: Form }): View {
  const { kit, tuner } = context;
  const inputs = FitInputs.of(tuner);
  const firstValues = Object.fromEntries(Object.entries(boxes).map(([name, [first]]) => [name, first]));
  const apply = (changes: FitValues): void =>
    inputs.change(changes, (values) => tuner.bloom.set(fit(tuner, { ...firstValues, ...values })));
  const fields = Object.entries(boxes).map(([name, [first, max]]): Field => {
    const range = { type: "number", min: 0, max } as NumberSpec;
    const spec: BoxSpec = { type: "text", show: String, read: (shown, text) => readBox(shown, range, text) };
    const set = (value: number): void => apply({ [name]: value });
    return { label: name, key: name, spec, get: () => inputs.values[name] ?? first, set };
  });
  const onClick = (): void => tuner.attempt(label, () => tuner.edit(label, () => apply({})));
  return h(
    "div",
    null,
    h(kit.Block, { name: about }, caption(about)),
    fieldControls(context, fields),
    h(
      kit.Block,
      { name: label },
      buttonRow(h(kit.Button, { label, onClick })),
      h(NoticeFor, { ...context, about: label }),
    ),
  );
}

export function FitForms(context: Context): View {
  return h(
    "div",
    null,
    FORMS.map((form) => h(FitForm, { key: form.label, ...context, form })),
  );
}

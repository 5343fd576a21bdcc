// Made from the list that the bloom gives Babylon's Inspector, so a new setting shows here by itself.
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { InspectableType, type IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import type { MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";
import { byId, element } from "./dom.js";
import { settingsForPicture, type PictureUse } from "./lensPictures.js";
import { attempt } from "./notices.js";
import { readBox } from "./numberText.js";

interface Control {
  readonly inputs: HTMLElement[];
  readonly show: (value: unknown) => void;
}

/** It takes a function, since reading the entry may refuse it too. */
type Write = (read: () => unknown) => void;

const SECTIONS = [
  "glow",
  "threshold",
  "gaussians",
  "more-gaussians",
  "lens",
  "ghosts",
  "each-ghost",
  "glare",
  "output",
  "performance",
];

/** The section of index.html that a control goes in. Those of Gaussians 4 to 8, and of each ghost, are numbered. */
function sectionOf({ bloomGroup, label }: IInspectable & { bloomGroup?: string }): string {
  if (!/\d$/.test(label)) return bloomGroup!.toLowerCase();
  return bloomGroup === "Gaussians" ? "more-gaussians" : "each-ghost";
}

function slider({ label, min = 0, max = 1, step }: IInspectable, write: Write): Control {
  // Over so wide a range, a linear slider would keep every useful value in its first pixel.
  const isLogarithmic = min > 0 && max / min > 1000;
  const positionOf = (value: number): number =>
    isLogarithmic ? Math.log(Math.max(value, min) / min) / Math.log(max / min) : value;
  const valueAt = (position: number): number => (isLogarithmic ? Math.round(min * (max / min) ** position) : position);
  const limits = { min: `${positionOf(min)}`, max: `${positionOf(max)}`, step: `${isLogarithmic ? 0.0625 : step}` };
  const range = element("input", {
    type: "range",
    ...limits,
    ariaLabel: `${label} slider`,
    oninput: () => write(() => valueAt(range.valueAsNumber)),
  });
  // The box takes all that the bloom allows, which is more than the slider covers.
  const box = element("input", {
    type: "text",
    inputMode: "decimal",
    className: "number",
    onchange: () => write(() => readBox(label, box.value)),
  });
  return {
    inputs: [range, box],
    show(value): void {
      range.valueAsNumber = positionOf(value as number);
      box.value = `${Number((value as number).toPrecision(5))}`;
    },
  };
}

function menu({ options = [] }: IInspectable, write: Write): Control {
  const select = element("select", { onchange: () => write(() => select.value) });
  return {
    inputs: [select],
    show(value): void {
      const listed = options.map((option) => new Option(option.label, `${option.value}`));
      const other = listed.some((option) => option.value === value)
        ? []
        : [Object.assign(new Option("your own", `${value}`), { disabled: true })];
      select.replaceChildren(...listed, ...other);
      select.value = `${value}`;
    },
  };
}

function checkbox(_: IInspectable, write: Write): Control {
  const box = element("input", { type: "checkbox", onchange: () => write(() => box.checked) });
  return { inputs: [box], show: (value) => (box.checked = value as boolean) };
}

function colour(_: IInspectable, write: Write): Control {
  const picker = element("input", { type: "color", oninput: () => write(() => picker.value) });
  return {
    inputs: [picker],
    show: (value) =>
      (picker.value = new Color3()
        .copyFrom(value as Color3)
        .clampToRef(0, 1, new Color3())
        .toHexString()),
  };
}

/** These take HDR files too, and say themselves what is wrong with one. */
const LENS_PICTURES: Record<string, PictureUse | undefined> = { glareTexture: "glare", apertureTexture: "aperture" };

function lensPicturePicker(bloom: MultiGaussianBloomPostProcess, use: PictureUse): Control {
  const picker = element("input", { type: "file", accept: "image/*,.hdr,.exr" });
  picker.onchange = (): void => {
    const file = picker.files?.[0];
    if (file) attempt(() => bloom.set(settingsForPicture(file, use)));
    picker.value = "";
  };
  return { inputs: [picker], show: () => undefined };
}

function filePicker({ accept, fileCallback }: IInspectable): Control {
  const picker = element("input", { type: "file", accept });
  picker.onchange = async (): Promise<void> => {
    const file = picker.files?.[0];
    if (!file) return;
    const bitmap = await createImageBitmap(file).catch(() => undefined);
    picker.value = "";
    attempt(() => {
      if (!bitmap) throw new Error(`${file.name} could not be read: it is not a picture that this browser knows.`);
      bitmap.close();
      fileCallback?.(file);
    });
  };
  return { inputs: [picker], show: () => undefined };
}

const MAKERS: Partial<Record<InspectableType, (property: IInspectable, write: Write) => Control>> = {
  [InspectableType.Slider]: slider,
  [InspectableType.Options]: menu,
  [InspectableType.Checkbox]: checkbox,
  [InspectableType.Color3]: colour,
  [InspectableType.FileButton]: filePicker,
};

/** Fills the settings sections for `bloom`, and keeps them in step with it. */
export function showSettingControls(bloom: MultiGaussianBloomPostProcess): void {
  const values = bloom as unknown as Record<string, unknown>;
  for (const section of SECTIONS) byId(`${section}-settings`).replaceChildren();

  const refreshers = bloom.inspectableCustomProperties.map((property, index) => {
    const { label, propertyName, type } = property;
    const write: Write = (read) => {
      attempt(() => (values[propertyName] = read()));
      show(values[propertyName]);
    };
    const use = LENS_PICTURES[propertyName];
    const { inputs, show } = use ? lensPicturePicker(bloom, use) : MAKERS[type]!(property, write);
    const id = (inputs.at(-1)!.id = `setting-${index}`);
    byId(`${sectionOf(property)}-settings`).append(
      element("div", { className: "row" }, element("label", { htmlFor: id }, label), ...inputs),
    );
    return () => show(values[propertyName]);
  });
  const refresh = (): void => refreshers.forEach((refreshOne) => refreshOne());
  bloom.onSettingsChangedObservable.add(refresh);
  refresh();
}

import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import type { IReadonlyObservable } from "@babylonjs/core/Misc/observable.js";
import {
  ALL_NAMES,
  GAUSSIAN_FIELDS,
  GAUSSIAN_NAMES,
  MAX_GAUSSIANS,
  SETTINGS,
  type SettingSpec,
} from "../../settings/schema.js";

// Babylon's `InspectableType`, which would add to an app's bundle.
const CHECKBOX = 0;
const SLIDER = 1;
const COLOR = 4;
const OPTIONS = 7;
const FILE_BUTTON = 9;

type Fields = Record<string, unknown>;

/** Whether a control is one of `inspectableProperties`, not one that an application added. */
export function isBloomControl({ propertyName }: IInspectable): boolean {
  return ALL_NAMES.includes(propertyName) || propertyName.startsWith("$");
}

/** A control for each setting, in the flat list that Babylon's Inspector shows with no help from us. */
export function inspectableProperties(bloom: object): IInspectable[] {
  const values = bloom as Fields & { gaussians: Fields[]; onSettingsChangedObservable: IReadonlyObservable<void> };
  const controls: IInspectable[] = [];

  /** The Inspector binds only to a property of the bloom itself, so what it cannot edit as it is gets a hidden one. */
  function standIn(name: string, get: () => unknown, set: (value: unknown) => void): string {
    Object.defineProperty(bloom, `$${name}`, {
      get,
      set: (value) => value === get() || set(value),
      configurable: true,
    });
    return `$${name}`;
  }

  /** A dropdown takes all numbers or all strings, and never null. */
  function addMenu(label: string, name: string, options: readonly unknown[]): void {
    const text = (value: unknown): string => `${value ?? "none"}`;
    const propertyName = options.every((option) => typeof option === "string")
      ? name
      : standIn(
          name,
          () => text(values[name]),
          (chosen) => (values[name] = options.find((option) => text(option) === chosen)),
        );
    controls.push({
      label,
      propertyName,
      type: OPTIONS,
      options: options.map((option) => ({ label: text(option), value: text(option) })),
    });
  }

  function add(label: string, propertyName: string, spec: SettingSpec): void {
    if (spec.type === "number") {
      const [min, max, step] = spec.slider;
      controls.push({ label, propertyName, type: SLIDER, min, max: Math.max(max, spec.default), step });
    } else if (spec.type === "choice") {
      addMenu(label, propertyName, spec.options);
    } else if (spec.type === "texture") {
      addMenu(label, propertyName, [null, "generated"]);
      const fileCallback = (file: File): unknown => (values[propertyName] = URL.createObjectURL(file));
      controls.push({
        label: `${label} from a file`,
        propertyName,
        type: FILE_BUTTON,
        accept: "image/*",
        fileCallback,
      });
    } else {
      controls.push({ label, propertyName, type: spec.type === "color" ? COLOR : CHECKBOX });
    }
  }

  for (const [name, spec] of Object.entries(SETTINGS)) add(spec.label, name, spec);

  const unused: Fields = { weight: 0, sizeScale: 1, tint: Color3.White() };
  for (let index = 0; index < MAX_GAUSSIANS; index++) {
    const size: string | undefined = GAUSSIAN_NAMES[index];
    for (const [field, spec] of Object.entries(GAUSSIAN_FIELDS)) {
      const set = (value: unknown): void => {
        const list = [...values.gaussians];
        while (list.length <= index) list.push(unused);
        list[index] = { ...list[index], [field]: value };
        values.gaussians = list;
      };
      const propertyName = size
        ? field + size
        : standIn(field + (index + 1), () => (values.gaussians[index] ?? unused)[field], set);
      add(`${spec.label} ${size?.toLowerCase() ?? index + 1}`, propertyName, spec);
    }
  }

  // The Inspector notices only assignments, through a setter that it puts on the object. So after `set()` or a preset, assign.
  const names = controls.map(({ propertyName }) => propertyName);
  values.onSettingsChangedObservable.add(() => {
    for (const name of names) if (Object.hasOwn(bloom, name)) Reflect.set(bloom, name, values[name]);
  });
  return controls;
}

// A control for each setting, in the flat list that Babylon's Inspector shows however it is opened.
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { valueFromText } from "../../settings/fromText.js";
import { shorthandFor } from "../../settings/gaussians.js";
import { settingNames, settingSpec } from "../../settings/registry.js";
import { fieldLabel, type ListSpec, type SettingGroup, type ValueSpec } from "../../settings/specs.js";
import type { SettingName } from "../../settings/types.js";
import { coreOf } from "../core/bloomControls.js";

// Babylon's `InspectableType`, which would add to an app's bundle.
const CHECKBOX = 0;
const SLIDER = 1;
const COLOR = 4;
const OPTIONS = 7;
const FILE_BUTTON = 9;

type Fields = Record<string, unknown>;

/** The playground sorts controls into its sections by their group. */
type BloomControl = IInspectable & { readonly bloomGroup: SettingGroup };

/** Whether a control is one of ours, and not one that the app has added. */
export function isBloomControl(control: IInspectable): boolean {
  return "bloomGroup" in control;
}

/** The Inspector binds only to a property of the bloom itself, so a value that it cannot edit gets a hidden one. */
function addProxy(bloom: Fields, name: string, get: () => unknown, set: (value: unknown) => void): string {
  Object.defineProperty(bloom, `$${name}`, { get, set: (value) => value === get() || set(value), configurable: true });
  return `$${name}`;
}

/** A dropdown takes all numbers or all strings, and never null, so it is given text. */
function menu(bloom: Fields, label: string, name: string, spec: ValueSpec, options: readonly unknown[]): IInspectable {
  const get = (): string => `${bloom[name] ?? "none"}`;
  const set = (text: unknown): unknown => (bloom[name] = valueFromText(name, spec, text as string));
  const items = options.map(String).map((value) => ({ label: value, value }));
  return { label, propertyName: addProxy(bloom, name, get, set), type: OPTIONS, options: items };
}

function valueControls(bloom: Fields, label: string, propertyName: string, spec: ValueSpec): IInspectable[] {
  switch (spec.type) {
    case "number": {
      const [min, max, step] = spec.slider;
      return [{ label, propertyName, type: SLIDER, min, max: Math.max(max, spec.default), step }];
    }
    case "choice":
      return [menu(bloom, label, propertyName, spec, spec.options)];
    case "texture": {
      const fileCallback = (file: File): unknown => (bloom[propertyName] = URL.createObjectURL(file));
      return [
        menu(bloom, label, propertyName, spec, ["none", ...Object.keys(spec.builtIn)]),
        { label: `${label} from a file`, propertyName, type: FILE_BUTTON, accept: "image/*", fileCallback },
      ];
    }
    case "point":
      return [0, 1].map((axis) => {
        const get = (): unknown => (bloom[propertyName] as number[])[axis];
        const set = (value: unknown): unknown =>
          (bloom[propertyName] = Object.assign([], bloom[propertyName], { [axis]: value }));
        const part = addProxy(bloom, propertyName + axis, get, set);
        return { label: `${label} ${"uv"[axis]}`, propertyName: part, type: SLIDER, min: 0, max: 1, step: 0.01 };
      });
    default:
      return [{ label, propertyName, type: spec.type === "color" ? COLOR : CHECKBOX }];
  }
}

/** Controls for every entry that the list can have. Changing one that it lacks makes the list that long. */
function listControls(bloom: Fields, name: string, spec: ListSpec): IInspectable[] {
  const fields = Object.entries(spec.fields);
  const defaults = fields.map(([field, { default: value }]) => [
    field,
    Array.isArray(value) ? new Color3(...value) : value,
  ]);
  const idleEntry: Fields = { ...Object.fromEntries(defaults), [spec.fadesBy]: 0 };
  const entries = (): Fields[] => bloom[name] as Fields[];

  const entryControls = (index: number): IInspectable[] =>
    fields.flatMap(([field, fieldSpec]) => {
      const get = (): unknown => (entries()[index] ?? idleEntry)[field];
      const set = (value: unknown): void => {
        const list = [...entries()];
        while (list.length <= index) list.push(idleEntry);
        list[index] = { ...list[index], [field]: value };
        bloom[name] = list;
      };
      const propertyName =
        shorthandFor(name, index, field) ?? addProxy(bloom, `${name}_${field}${index + 1}`, get, set);
      return valueControls(bloom, fieldLabel(spec, field, index), propertyName, fieldSpec);
    });
  return Array.from({ length: spec.maxLength }, (_, index) => entryControls(index)).flat();
}

export function addInspectables(bloom: PostProcess): void {
  const values = bloom as unknown as Fields;
  const core = coreOf(bloom);
  const controls = new Map<SettingName, BloomControl[]>();

  const listNewSettings = (): void => {
    for (const name of settingNames()) {
      if (controls.has(name)) continue;
      const spec = settingSpec(name);
      const added = (
        spec.type === "list" ? listControls(values, name, spec) : valueControls(values, spec.label, name, spec)
      ).map((control) => ({ ...control, bloomGroup: spec.group }));
      controls.set(name, added);
      (bloom.inspectableCustomProperties ??= []).push(...added);
    }
  };
  listNewSettings();
  core.onSettingsAddedObservable.add(listNewSettings);

  // The Inspector notices a change only through a setter that it puts on the bloom, and `set()` does not call those.
  core.settings.onChangedObservable.add(() => {
    for (const added of controls.values())
      for (const { propertyName: name } of added)
        if (Object.hasOwn(bloom, name)) Reflect.set(bloom, name, values[name]);
  });
}

// A control for each setting, in the flat list that Babylon's Inspector shows however it is opened.
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { InspectableType, type IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { checkPictureFile } from "../../io/pictures/pictureHeader.js";
import { readAsDataUrl } from "../../io/readFile.js";
import { LARGEST_PICTURE_SIDE } from "../../render/pictures/loadTexture.js";
import { quote, wrongValue } from "../../settings/errors.js";
import { valueFromText } from "../../settings/fromText.js";
import { shorthandFor } from "../../settings/gaussians.js";
import { POINT_AXIS } from "../../settings/point.js";
import { settingNames, settingSpec } from "../../settings/registry.js";
import { fieldLabel, type AnySpec, type ListSpec, type NumberSpec, type ValueSpec } from "../../settings/specs.js";
import type { SettingName } from "../../settings/types.js";
import { allowedValues } from "../../settings/validate.js";
import { coreOf } from "../core/bloomControls.js";
import { entryChecks, showUnderLine, watchEntries } from "./flatMessages.js";

type Fields = Record<string, unknown>;

/** A menu's entry for a value that is none of its options, such as a picked image. */
const OTHER = "other";

/** The Inspector binds only to a property of the bloom itself, so a value that it cannot edit gets a hidden one. */
function addProxy(bloom: Fields, name: string, get: () => unknown, set: (value: unknown) => void): string {
  // A control keeps showing what was entered until its value changes. So it is given that for a moment.
  let refused: unknown;
  const setOrBounce = (value: unknown): void => {
    refused = undefined;
    try {
      if (value !== get()) set(value);
    } catch {
      refused = value;
      setTimeout(() => (bloom[`$${name}`] = get()));
    }
  };
  Object.defineProperty(bloom, `$${name}`, { get: () => refused ?? get(), set: setOrBounce, configurable: true });
  return `$${name}`;
}

/** A dropdown takes all numbers or all strings, and never null, so it is given text. */
function menu(bloom: Fields, label: string, name: string, spec: ValueSpec, options: readonly unknown[]): IInspectable {
  const items = options.map(String).map((value) => ({ label: value, value }));
  const get = (): string => items.find(({ value }) => value === `${bloom[name] ?? "none"}`)?.value ?? OTHER;
  const set = (text: unknown): unknown => (bloom[name] = text !== OTHER && valueFromText(name, spec, text as string));
  return { label, propertyName: addProxy(bloom, name, get, set), type: InspectableType.Options, options: items };
}

function slider(bloom: Fields, label: string, name: string, spec: NumberSpec): IInspectable {
  const [min, high, step] = spec.slider;
  const max = Math.max(high, spec.default);
  const get = (): number => bloom[name] as number;
  const check = (text: string): void => {
    const before = get();
    setTimeout(() => {
      // The Inspector has setters on the bloom only while it shows it. Its boxes round to four decimals.
      const isShown = Object.hasOwn(bloom, "knee");
      const wasDropped = get() === before && Number(before.toFixed(4)) !== Number(text);
      if (isShown && wasDropped) showUnderLine(wrongValue(label, text, allowedValues({ ...spec, min, max })));
    });
  };
  return {
    label,
    propertyName: spec.integer ? addProxy(bloom, name, get, (value) => (bloom[name] = value)) : name,
    type: InspectableType.Slider,
    min,
    max,
    get step() {
      entryChecks.set(label, check);
      watchEntries();
      return step;
    },
  };
}

/** A slider for each coordinate. */
function pointControls(bloom: Fields, label: string, name: string): IInspectable[] {
  const point = (): number[] => bloom[name] as number[];
  return ["u", "v"].map((letter, axis) => {
    const get = (): number => point()[axis];
    const set = (value: unknown): void => {
      bloom[name] = point().map((coordinate, index) => (index === axis ? value : coordinate));
    };
    return slider(bloom, `${label} ${letter}`, addProxy(bloom, `${name}_${letter}`, get, set), POINT_AXIS);
  });
}

/** A data URL, which can be saved with the scene. It rejects a file that is no image, or too large to decode. */
async function urlOfImage(file: File): Promise<string> {
  checkPictureFile(new Uint8Array(await file.arrayBuffer()), LARGEST_PICTURE_SIDE);
  (await createImageBitmap(file)).close();
  return readAsDataUrl(file);
}

function controlsOf(bloom: Fields, label: string, propertyName: string, spec: AnySpec): IInspectable[] {
  switch (spec.type) {
    case "number":
      return [slider(bloom, label, propertyName, spec)];
    case "choice":
      return [menu(bloom, label, propertyName, spec, spec.options)];
    case "texture": {
      const fileCallback = (file: File): unknown =>
        urlOfImage(file).then(
          (url) => (bloom[propertyName] = url),
          (error: Error) => {
            // The header's reader gives a cause where it finds no picture, and the browser throws a DOMException.
            const isNoImage = error.cause !== undefined || error instanceof DOMException;
            const refusal = new Error(`Bloom: ${label} cannot use ${quote(file.name)}: ${error.message}.`);
            showUnderLine(isNoImage ? wrongValue(label, file.name, "an image") : refusal);
          },
        );
      return [
        menu(bloom, label, propertyName, spec, ["none", ...Object.keys(spec.builtIn), OTHER]),
        {
          label: `${label} from a file`,
          propertyName,
          type: InspectableType.FileButton,
          accept: "image/*",
          fileCallback,
        },
      ];
    }
    case "list":
      return listControls(bloom, propertyName, spec);
    case "point":
      return pointControls(bloom, label, propertyName);
    default:
      return [{ label, propertyName, type: spec.type === "color" ? InspectableType.Color3 : InspectableType.Checkbox }];
  }
}

/** Controls for every entry that the list can have. Changing one that it lacks makes the list that long. */
function listControls(bloom: Fields, name: string, spec: ListSpec): IInspectable[] {
  const fields = Object.entries(spec.fields);
  const idleEntry: Fields = {};
  for (const [field, { default: value }] of fields)
    idleEntry[field] = Array.isArray(value) ? Color3.FromArray(value) : field === spec.fadesBy ? 0 : value;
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
      return controlsOf(bloom, fieldLabel(spec, field, index), propertyName, fieldSpec);
    });
  return Array.from({ length: spec.maxLength }, (_, index) => entryControls(index)).flat();
}

export function addInspectables(bloom: PostProcess): void {
  const values = bloom as unknown as Fields;
  const core = coreOf(bloom);
  const listed = new Set<SettingName>();
  const names: string[] = [];

  const listNewSettings = (): void => {
    for (const name of settingNames()) {
      if (listed.has(name)) continue;
      listed.add(name);
      for (const control of controlsOf(values, settingSpec(name).label, name, settingSpec(name))) {
        names.push(control.propertyName);
        (bloom.inspectableCustomProperties ??= []).push(control);
      }
    }
  };
  listNewSettings();
  core.onSettingsAddedObservable.add(listNewSettings);
  core.onDisposeObservable.add(() => entryChecks.clear());

  // The Inspector notices a change only through a setter that it puts on the bloom, and `set()` does not call those.
  core.settings.onChangedObservable.add(() => {
    for (const name of names) if (Object.hasOwn(bloom, name)) Reflect.set(bloom, name, values[name]);
  });
}

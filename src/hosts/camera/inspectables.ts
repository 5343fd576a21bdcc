// A control for each setting, in the flat list that Babylon's Inspector shows however it is opened.
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { InspectableType, type IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { checkPictureFile } from "../../io/pictures/pictureHeader.js";
import { readAsDataUrl } from "../../io/readFile.js";
import { LARGEST_PICTURE_SIDE } from "../../render/pictures/loadTexture.js";
import { quote } from "../../settings/errors.js";
import { valueFromText } from "../../settings/fromText.js";
import { shorthandFor } from "../../settings/gaussians.js";
import { POINT_AXIS } from "../../settings/point.js";
import { settingNames, settingSpec } from "../../settings/registry.js";
import { fieldLabel, type AnySpec, type ListSpec, type NumberSpec, type ValueSpec } from "../../settings/specs.js";
import type { SettingName } from "../../settings/types.js";
import { coreOf, type BloomControls } from "../core/bloomControls.js";
import { NumberBox } from "./numberBox.js";

type Fields = Record<string, unknown>;

/** What one control edits: a setting, or a part of one. */
interface Part {
  readonly label: string;
  readonly setting: string;
  /** The bloom's property for it, if it has one. Otherwise a unique name that starts with the setting's. */
  readonly name: string;
  get(): unknown;
  set(value: unknown): void;
}

/** A menu's entry for a value that is none of its options, such as a picked image. */
const OTHER = "other";

/** While a hidden property still has one of these, no Inspector shows it. */
const ownSetters = new WeakSet<object>();

/** The Inspector notices a change only through a setter that it puts on the bloom, and `set()` does not call those. */
function redraw(bloom: Fields, propertyName: string): void {
  const setter = Object.getOwnPropertyDescriptor(bloom, propertyName)?.set;
  if (setter && !ownSetters.has(setter)) setter.call(bloom, bloom[propertyName]);
}

/** The Inspector binds only to a property of the bloom itself, so a value that it cannot edit gets a hidden one. */
function addProxy(bloom: Fields, name: string, get: () => unknown, set: (value: unknown) => void): string {
  const setIfNew = (value: unknown): void => void (value !== get() && set(value));
  ownSetters.add(setIfNew);
  Object.defineProperty(bloom, `$${name}`, { get, set: setIfNew, configurable: true });
  return `$${name}`;
}

/** A dropdown takes all numbers or all strings, and never null, so it is given text. */
function menu(bloom: Fields, { label, name, get, set }: Part, spec: ValueSpec, all: readonly unknown[]): IInspectable {
  const options = all.map(String).map((value) => ({ label: value, value }));
  let isBouncing = false;
  const chosen = (): string =>
    (!isBouncing && options.find(({ value }) => value === `${get() ?? "none"}`)?.value) || OTHER;
  const choose = (text: unknown): void => {
    if (text !== OTHER) return set(valueFromText(name, spec, text as string));
    // A menu keeps showing what was chosen until its value changes. So it is given that for a moment.
    isBouncing = true;
    setTimeout(() => ((isBouncing = false), redraw(bloom, propertyName)));
  };
  const propertyName = addProxy(bloom, name, chosen, choose);
  return { label, propertyName, type: InspectableType.Options, options };
}

function numberBox(bloom: Fields, { label, setting, name, get, set }: Part, spec: NumberSpec): IInspectable {
  const remember = (): (() => void) => {
    const before = ((bloom as unknown as BloomControls).settings as Fields)[setting];
    return () => void (bloom[setting] = before);
  };
  const box = new NumberBox(label, spec, { get: get as () => number, set, remember }, () => redraw(bloom, `$${name}`));
  const type = (text: unknown): void => void (box.text = String(text));
  return { label, propertyName: addProxy(bloom, name, () => box.text, type), type: InspectableType.String };
}

/** A box for each coordinate. */
function pointControls(bloom: Fields, { label, setting, name, get, set }: Part): IInspectable[] {
  const point = get as () => number[];
  return ["u", "v"].map((letter, axis) => {
    const coordinate: Part = {
      label: `${label} ${letter}`,
      setting,
      name: `${name}_${letter}`,
      get: () => point()[axis],
      set: (value) => set(point().map((old, index) => (index === axis ? value : old))),
    };
    return numberBox(bloom, coordinate, POINT_AXIS);
  });
}

/** A data URL, which can be saved with the scene. It rejects a file that is no image, or too large to decode. */
async function urlOfImage(file: File): Promise<string> {
  checkPictureFile(new Uint8Array(await file.arrayBuffer()), LARGEST_PICTURE_SIDE);
  (await createImageBitmap(file)).close();
  return readAsDataUrl(file);
}

/** A button, and a line that says what became of the latest file for as long as the setting stays as that left it. */
function fileControls(bloom: Fields, { label, name, get, set }: Part): IInspectable[] {
  let latest: { readonly outcome: string; readonly value: unknown } | undefined;
  const outcome = (): string => (latest && latest.value === get() ? latest.outcome : "");
  const propertyName = addProxy(bloom, `${name}_file`, outcome, () => undefined);
  const use = async (file: File): Promise<string> => {
    try {
      set(await urlOfImage(file));
      return file.name;
    } catch (error) {
      // The line has room for only a few words.
      Logger.Warn(`Bloom: ${label} cannot use ${quote(file.name)}: ${(error as Error).message}`);
      // The header's reader gives a cause where it finds no picture, and the browser throws a DOMException.
      const isNoImage = (error as Error).cause !== undefined || error instanceof DOMException;
      return `${isNoImage ? "No image" : "Refused"}: ${file.name}`;
    }
  };
  const fileCallback = async (file: File): Promise<void> => {
    latest = { outcome: await use(file), value: get() };
    redraw(bloom, propertyName);
  };
  return [
    {
      label: `${label} from a file`,
      propertyName: name,
      type: InspectableType.FileButton,
      accept: "image/*",
      fileCallback,
    },
    { label: `${label} file`, propertyName, type: InspectableType.Tab },
  ];
}

function controlsOf(bloom: Fields, part: Part, spec: AnySpec): IInspectable[] {
  const { label, name, get, set } = part;
  switch (spec.type) {
    case "number":
      return [numberBox(bloom, part, spec)];
    case "choice":
      return [menu(bloom, part, spec, spec.options)];
    case "texture":
      return [menu(bloom, part, spec, ["none", ...Object.keys(spec.builtIn), OTHER]), ...fileControls(bloom, part)];
    case "list":
      return listControls(bloom, name, spec);
    case "point":
      return pointControls(bloom, part);
    default: {
      const propertyName = name in bloom ? name : addProxy(bloom, name, get, set);
      return [{ label, propertyName, type: spec.type === "color" ? InspectableType.Color3 : InspectableType.Checkbox }];
    }
  }
}

function ownPart(bloom: Fields, label: string, name: string): Part {
  return { label, setting: name, name, get: () => bloom[name], set: (value) => void (bloom[name] = value) };
}

/** Controls for every entry that the list can have. Changing one that it lacks makes the list that long. */
function listControls(bloom: Fields, setting: string, spec: ListSpec): IInspectable[] {
  const fields = Object.entries(spec.fields);
  const idleEntry: Fields = {};
  for (const [field, { default: value }] of fields)
    idleEntry[field] = Array.isArray(value) ? Color3.FromArray(value) : field === spec.fadesBy ? 0 : value;
  const entries = (): Fields[] => bloom[setting] as Fields[];

  const partOf = (index: number, field: string): Part => {
    const label = fieldLabel(spec, field, index);
    const shorthand = shorthandFor(setting, index, field);
    if (shorthand) return ownPart(bloom, label, shorthand);
    const get = (): unknown => (entries()[index] ?? idleEntry)[field];
    const set = (value: unknown): void => {
      const list = [...entries()];
      while (list.length <= index) list.push(idleEntry);
      list[index] = { ...list[index], [field]: value };
      bloom[setting] = list;
    };
    return { label, setting, name: `${setting}_${field}${index + 1}`, get, set };
  };
  return Array.from({ length: spec.maxLength }, (_, index) =>
    fields.flatMap(([field, fieldSpec]) => controlsOf(bloom, partOf(index, field), fieldSpec)),
  ).flat();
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
      for (const control of controlsOf(values, ownPart(values, settingSpec(name).label, name), settingSpec(name))) {
        names.push(control.propertyName);
        (bloom.inspectableCustomProperties ??= []).push(control);
      }
    }
  };
  listNewSettings();
  core.onSettingsAddedObservable.add(listNewSettings);
  core.settings.onChangedObservable.add(() => names.forEach((name) => redraw(values, name)));
}

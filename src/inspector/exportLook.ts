// A look as text: a settings file, or code to paste.
import { entryPointOf } from "../settings/errors.js";
import { GAUSSIAN_FIELDS, SHORTHANDS } from "../settings/gaussians.js";
import { FORMAT_VERSION, MAX_FILE_BYTES } from "../settings/parse.js";
import { settingNames, textureSettingNames } from "../settings/registry.js";
import { defaultState, settingsToStore } from "../settings/state.js";
import type { BloomSettings, BloomState, Gaussian, SettingName } from "../settings/types.js";

export interface ExportedLook {
  readonly text: string;
  /** The texture settings whose texture the text cannot carry. */
  readonly leftOut: readonly SettingName[];
}

type Setting = [name: string, value: unknown];

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** One setting a line, and one entry of a list a line. `writeKey` makes it JSON or JavaScript. */
function layOut(settings: Setting[], writeKey: (key: string) => string): string {
  const write = (value: unknown): string => {
    if (!Array.isArray(value))
      return isObject(value) ? `{ ${members(Object.entries(value)).join(", ")} }` : JSON.stringify(value);
    return value.some(isObject) ? `[\n    ${value.map(write).join(",\n    ")}\n  ]` : `[${value.join(", ")}]`;
  };
  const members = (pairs: Setting[]): string[] => pairs.map(([key, value]) => `${writeKey(key)}: ${write(value)}`);
  return `{\n  ${members(settings).join(",\n  ")}\n}`;
}

/** The texture settings that have a texture with no URL, or with one that matches. */
function texturesWithoutUrl(settings: BloomSettings, unusable: RegExp): SettingName[] {
  return textureSettingNames().filter((name) => settings[name] === undefined || unusable.test(`${settings[name]}`));
}

export function settingsFile(settings: BloomSettings): ExportedLook {
  const stored = Object.entries(settingsToStore(settings as BloomState));
  const fileWithout = (leftOut: SettingName[]): ExportedLook => {
    const kept = stored.filter(([name]) => !leftOut.includes(name as SettingName));
    return { text: `${layOut([["formatVersion", FORMAT_VERSION], ...kept], JSON.stringify)}\n`, leftOut };
  };
  // A blob: URL dies with the page, and a large embedded image would make a file that Load refuses.
  const file = fileWithout(texturesWithoutUrl(settings, /^blob:/));
  const fits = new TextEncoder().encode(file.text).length <= MAX_FILE_BYTES;
  return fits ? file : fileWithout(texturesWithoutUrl(settings, /^(blob|data):/));
}

function changedGaussians(gaussians: Gaussian[], defaults: Gaussian[]): Setting[] {
  if (gaussians.length > defaults.length) {
    const isWhite = (tint: unknown): boolean => same(tint, GAUSSIAN_FIELDS.tint.default);
    return [["gaussians", gaussians.map(({ tint, ...entry }) => (isWhite(tint) ? entry : { ...entry, tint }))]];
  }
  return Object.entries(SHORTHANDS)
    .filter(([, { index, field }]) => !same(gaussians[index][field], defaults[index][field]))
    .map(([name, { index, field }]) => [name, gaussians[index][field]]);
}

/** The constructor call, with only what differs from the defaults. `prefix` goes before the class's name. */
export function constructorCode(name: string, settings: BloomSettings, prefix: string): ExportedLook {
  const defaults = defaultState();
  const leftOut = texturesWithoutUrl(settings, /^(blob|data):/);
  const changed = settingNames()
    .filter((key) => key !== "gaussians" && !leftOut.includes(key) && !same(settings[key], defaults[key]))
    .map((key): Setting => [key, settings[key]]);
  const options = [...changed, ...changedGaussians(settings.gaussians, defaults.gaussians)];
  const parameters = [JSON.stringify(name), "camera", ...(options.length > 0 ? [layOut(options, String)] : [])];
  // The script build, which has a prefix, has every entry point in it.
  const entries = new Set(prefix ? [] : changed.flatMap(([key]) => entryPointOf(key) ?? []));
  const imports = [...entries].map((entry) => `import "babylonjs-multi-gaussian-bloom/${entry}";\n`).join("");
  const call = `const bloom = new ${prefix}MultiGaussianBloomPostProcess(${parameters.join(", ")});\n`;
  return { text: imports + call, leftOut };
}

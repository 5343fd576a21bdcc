// A look as text: a settings file, or code to paste.
import { FORMAT_VERSION, MAX_FILE_BYTES } from "../settings/parse.js";
import { GAUSSIAN_FIELDS, SETTING_NAMES, SHORTHANDS } from "../settings/schema.js";
import { defaultState } from "../settings/state.js";
import type { BloomSettings, Gaussian } from "../settings/types.js";

export interface TakenLook {
  readonly text: string;
  /** The bloom has a dirt texture that the text cannot carry. */
  readonly lacksDirt: boolean;
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** One setting a line, and one Gaussian a line. `writeKey` makes it JSON or JavaScript. */
function layOut(settings: object, writeKey: (key: string) => string): string {
  const members = (object: object, write: (value: unknown, key: string) => string): string[] =>
    Object.entries(object).map(([key, value]) => `${writeKey(key)}: ${write(value, key)}`);
  const inline = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.join(", ")}]`;
    return typeof value === "object" && value !== null
      ? `{ ${members(value, inline).join(", ")} }`
      : JSON.stringify(value);
  };
  const lines = members(settings, (value, key) =>
    key === "gaussians" ? `[\n    ${(value as object[]).map(inline).join(",\n    ")}\n  ]` : inline(value),
  );
  return `{\n  ${lines.join(",\n  ")}\n}`;
}

export function settingsFile(settings: BloomSettings): TakenLook {
  const write = (values: object): string => `${layOut({ formatVersion: FORMAT_VERSION, ...values }, JSON.stringify)}\n`;
  const { dirtTexture, ...others } = settings;
  const text = write(settings);
  // A blob: URL dies with the page, and a large embedded image would make a file that Load refuses.
  const lacksDirt =
    dirtTexture === undefined ||
    dirtTexture?.startsWith("blob:") ||
    new TextEncoder().encode(text).length > MAX_FILE_BYTES;
  return { text: lacksDirt ? write(others) : text, lacksDirt };
}

function changedGaussians(gaussians: Gaussian[], defaults: Gaussian[]): [string, unknown][] {
  if (gaussians.length > defaults.length) {
    return [
      [
        "gaussians",
        gaussians.map(({ tint, ...entry }) => (same(tint, GAUSSIAN_FIELDS.tint.default) ? entry : { ...entry, tint })),
      ],
    ];
  }
  const changed = Object.entries(SHORTHANDS).filter(
    ([, { index, field }]) => !same(gaussians[index][field], defaults[index][field]),
  );
  return changed.map(([name, { index, field }]) => [name, gaussians[index][field]]);
}

/** The constructor call, with only what differs from the defaults. `prefix` goes before the class's name. */
export function constructorCode(name: string, settings: BloomSettings, prefix: string): TakenLook {
  const defaults = defaultState();
  const lacksDirt = settings.dirtTexture === undefined || /^(blob|data):/.test(settings.dirtTexture ?? "");
  const changed = SETTING_NAMES.filter(
    (key) => !same(settings[key], defaults[key]) && !(lacksDirt && key === "dirtTexture"),
  );
  const options = [
    ...changed.map((key) => [key, settings[key]]),
    ...changedGaussians(settings.gaussians, defaults.gaussians),
  ];
  const lastArgument = options.length > 0 ? `, ${layOut(Object.fromEntries(options), String)}` : "";
  return {
    text: `const bloom = new ${prefix}MultiGaussianBloomPostProcess(${JSON.stringify(name)}, camera${lastArgument});\n`,
    lacksDirt,
  };
}

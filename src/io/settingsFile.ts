import { quote, unknownName, wrongValue } from "../settings/errors.js";
import { ANY_NUMBER, valueFromText, type TextSpec } from "../settings/fromText.js";
import { optionNames, specOf } from "../settings/registry.js";
import type { ListSpec } from "../settings/specs.js";
import type { BloomPatch, BloomSettingsInput } from "../settings/types.js";
import { validateOptions } from "../settings/validate.js";
import { readAsText } from "./readFile.js";
import { JsonObject, readJson, type Json, type JsonMember } from "./readJson.js";

/** Raise it only when an older reader would misread a newer file. */
export const FORMAT_VERSION = 1;
export const MAX_FILE_BYTES = 1_000_000;
const MAX_BYTES_WITH_PICTURES = 100_000_000;
const EMBEDDED_PICTURE = /"data:[^",]{0,100};base64,[\w+/=]*"/g;
const TOO_LARGE = "Bloom: this file is over 100 MB, too large to be a settings file.";

const VERSION_KEY = "formatVersion";
export const SCENE_KEY = "scene";

export interface SettingsFile {
  readonly settings: BloomPatch;
  /** What names things of a scene, as it is written. Whoever has the scene checks it. */
  readonly scene?: unknown;
}

const folded = (key: string): string => key.trim().toLowerCase();

function excessOf(text: string): string | undefined {
  if (text.length > MAX_BYTES_WITH_PICTURES) return TOO_LARGE;
  const words = text.replace(EMBEDDED_PICTURE, "");
  // The length comes first, so that a huge text is never encoded.
  const isOver = words.length > MAX_FILE_BYTES || new TextEncoder().encode(words).length > MAX_FILE_BYTES;
  return isOver ? "Bloom: this file is over 1 MB without its pictures, too large to be a settings file." : undefined;
}

export const fitsInFile = (text: string): boolean => excessOf(text) === undefined;

/** Reads each member under its real name. `path` leads to the object, for messages. */
function readMembers(
  object: JsonObject,
  path: string,
  names: readonly string[],
  read: (name: string, value: Json) => unknown,
): Record<string, unknown> {
  const seen = new Map<string, JsonMember>();
  const values: Record<string, unknown> = {};
  for (const member of object.members) {
    const name = names.find((known) => folded(known) === folded(member.key));
    if (!name) throw unknownName(path ? `${path} field` : "setting", member.key, names);
    const first = seen.get(name);
    if (first) {
      throw new Error(
        `Bloom: ${path && `${path}.`}${name} is ambiguous: it is given twice, as ${quote(first.key)} on line ${first.line} and ${quote(member.key)} on line ${member.line}. Keep one.`,
      );
    }
    seen.set(name, member);
    values[name] = read(name, member.value);
  }
  return values;
}

function readSetting(name: string, spec: TextSpec, value: Json): unknown {
  if (typeof value === "string") return valueFromText(name, spec, value);
  if (spec.type === "list") {
    return Array.isArray(value) ? value.map((entry, index) => readEntry(`${name}[${index}]`, spec, entry)) : value;
  }
  if (spec.type !== "color" && spec.type !== "point") return value;
  if (Array.isArray(value)) return value.map((channel) => readSetting(name, ANY_NUMBER, channel));
  return value instanceof JsonObject
    ? readMembers(value, name, spec.type === "color" ? ["r", "g", "b"] : ["x", "y"], (_, channel) =>
        readSetting(name, ANY_NUMBER, channel),
      )
    : value;
}

function readEntry(path: string, { fields }: ListSpec, entry: Json): unknown {
  if (!(entry instanceof JsonObject)) return entry;
  return readMembers(entry, path, Object.keys(fields), (field, value) =>
    readSetting(`${path}.${field}`, fields[field], value),
  );
}

function checkVersion(value: Json): void {
  const version = readSetting(VERSION_KEY, ANY_NUMBER, value);
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1)
    throw wrongValue(VERSION_KEY, value, "a whole number from 1");
  if (version > FORMAT_VERSION)
    throw new Error(
      `Bloom: this file has ${VERSION_KEY} ${version}, and this release reads up to ${FORMAT_VERSION}. Update the bloom package to open it.`,
    );
}

/** Babylon's own files are JSON too, and their first key would be refused as a misspelt setting. */
function refuseSerialized({ members }: JsonObject): void {
  const has = (name: string): boolean => members.some(({ key }) => key === name);
  if (has("customType"))
    throw new Error("Bloom: this is not a settings file, but comes from serialize(). Load it with PostProcess.Parse.");
  if (has("meshes") && has("cameras"))
    throw new Error("Bloom: this is not a settings file, but a saved scene. Load it with Babylon's scene loader.");
}

function parseFile(text: string): SettingsFile {
  if (typeof text !== "string") throw wrongValue("the settings text", text, "a string");
  const excess = excessOf(text);
  if (excess) throw new Error(excess);
  if (!text.trim()) throw new Error("Bloom: the settings file is empty.");
  if (text.includes("\0"))
    throw new Error("Bloom: it is not a settings file, which is JSON text. If it is UTF-16, save it again as UTF-8.");

  const root = readJson(text);
  if (!(root instanceof JsonObject)) throw wrongValue("the settings", root, 'an object such as { "intensity": 0.5 }');
  refuseSerialized(root);
  // Before the other keys: a newer file's unknown ones would hide the real cause.
  for (const { key, value } of root.members) {
    if (folded(key) === folded(VERSION_KEY)) checkVersion(value);
  }
  const isScene = ({ key }: JsonMember): boolean => folded(key) === SCENE_KEY;
  // Only a file that has this key knows of it, so that no misspelt setting is led to it.
  const others = [VERSION_KEY, ...(root.members.some(isScene) ? [SCENE_KEY] : [])];
  const { [SCENE_KEY]: scene, ...options } = readMembers(root, "", [...optionNames(), ...others], (name, value) =>
    others.includes(name) ? value : readSetting(name, specOf(name)!, value),
  );
  delete options[VERSION_KEY];
  return { settings: validateOptions(options), scene: scene && JSON.parse(JSON.stringify(scene)) };
}

/**
 * Reads the text of a settings file, such as one that the panels have saved. The file may name any subset of the
 * settings. The volumes and the glow of single meshes in a file are skipped: only the panels' Load applies them.
 *
 * @returns Only the settings that the file names, for the constructor, `set()` or `reset()`.
 * @throws An error that names the key, if anything in the file is wrong, unknown or ambiguous.
 * @example
 * ```ts
 * const text = await (await fetch("look.json")).text();
 * bloom.reset(parseBloomSettings(text));
 * ```
 */
export function parseBloomSettings(text: string): BloomSettingsInput {
  return parseFile(text).settings;
}

export async function readSettingsFile(file: Blob): Promise<SettingsFile> {
  if (file.size > MAX_BYTES_WITH_PICTURES) throw new Error(TOO_LARGE);
  return parseFile(await readAsText(file));
}

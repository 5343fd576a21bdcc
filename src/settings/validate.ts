import { quote, unknownName, wrongValue } from "./errors.js";
import { optionNames, specOf } from "./registry.js";
import { HALF_MAX, type AnySpec, type ListSpec, type Rgb, type ValueSpec } from "./specs.js";
import type { BloomPatch } from "./types.js";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isWithin(value: unknown, min: number, max: number): value is number {
  return typeof value === "number" && value >= min && value <= max;
}

function isChannel(value: unknown): value is number {
  return isWithin(value, 0, HALF_MAX);
}

/** For numbers that are not settings, such as a volume's priority. */
export function checkNumber(name: string, value: unknown, min: number, max: number): number {
  if (!isWithin(value, min, max)) throw wrongValue(name, value, `a number from ${min} to ${max}`);
  return value;
}

export function checkKeys(
  kind: string,
  value: unknown,
  keys: readonly string[],
  isAnimatable = false,
): asserts value is Record<string, unknown> {
  if (!isRecord(value)) throw wrongValue(`the ${kind}s`, value, "an object");
  for (const key of Object.keys(value)) {
    // Babylon's animations add members that start with an underscore to their target.
    if (!keys.includes(key) && !(isAnimatable && key.startsWith("_"))) throw unknownName(kind, key, keys);
  }
}

export function toRgb(value: unknown): Rgb | undefined {
  if (typeof value === "string") {
    const hex = value.length === "#rgb".length ? value.replace(/\w/g, "$&$&") : value;
    return /^#[0-9a-f]{6}$/i.test(hex)
      ? ([1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255) as Rgb)
      : undefined;
  }
  const channels: unknown[] = Array.isArray(value) ? [...value] : isRecord(value) ? [value.r, value.g, value.b] : [];
  return channels.length === 3 && channels.every(isChannel) ? (channels as Rgb) : undefined;
}

/** Such as `{ weight, sizeScale, tint? }`. */
function entryShape({ fields }: ListSpec): string {
  const names = Object.entries(fields).map(([field, { type }]) => (type === "color" ? `${field}?` : field));
  return `{ ${names.join(", ")} }`;
}

export function allowedValues(spec: AnySpec): string {
  return spec.rule?.allowed ?? allowedByType(spec)!;
}

function allowedByType(spec: AnySpec): string | undefined {
  switch (spec.type) {
    case "number":
      return `a ${spec.integer ? "whole " : ""}number from ${spec.min} to ${spec.max}`;
    case "choice":
      return `one of ${spec.options.map(quote).join(", ")}`;
    case "boolean":
      return "true or false";
    case "color":
      return `a Color3, [r, g, b] from 0 to ${HALF_MAX}, or "#rrggbb"`;
    case "texture":
      return `${["a texture", "a URL", ...Object.keys(spec.builtIn).map(quote)].join(", ")} or null`;
    case "list":
      return `a list of up to ${spec.maxLength} of ${entryShape(spec)}`;
  }
}

function accepted(spec: ValueSpec, value: unknown): unknown {
  if (spec.rule) return spec.rule.accept(value);
  switch (spec.type) {
    case "number":
      // Adding 0 turns -0, which JSON does not keep, into 0.
      return isWithin(value, spec.min, spec.max) && (!spec.integer || Number.isInteger(value)) ? value + 0 : undefined;
    case "choice":
      return spec.options.find((option) => option === value);
    case "boolean":
      return typeof value === "boolean" ? value : undefined;
    case "color":
      return toRgb(value);
    case "texture":
      return value === null ||
        (typeof value === "string" && value !== "") ||
        (isRecord(value) && typeof value.getInternalTexture === "function")
        ? value
        : undefined;
  }
}

export function validateValue(name: string, spec: AnySpec, value: unknown): unknown {
  const valid = spec.type === "list" ? acceptedList(name, spec, value) : accepted(spec, value);
  if (valid === undefined) throw wrongValue(name, value, allowedValues(spec));
  return valid;
}

function acceptedList(name: string, spec: ListSpec, list: unknown): unknown {
  if (!Array.isArray(list) || list.length > spec.maxLength) return undefined;
  const padding = spec.default.slice(list.length, spec.minLength).map((entry) => ({ ...entry, [spec.fadesBy]: 0 }));
  return [...list, ...padding].map((entry: unknown, index) => {
    checkKeys(`${name}[${index}] field`, entry, Object.keys(spec.fields), true);
    const fields = Object.entries(spec.fields).map(([field, fieldSpec]) => {
      const value = fieldSpec.type === "color" ? (entry[field] ?? fieldSpec.default) : entry[field];
      return [field, validateValue(`${name}[${index}].${field}`, fieldSpec, value)];
    });
    return Object.fromEntries(fields);
  });
}

/** Checks every option before any is used. The result shares no array with the input. */
export function validateOptions(options: unknown): BloomPatch {
  checkKeys("setting", options, optionNames());
  const patch: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) patch[name] = validateValue(name, specOf(name)!, value);
  return patch;
}

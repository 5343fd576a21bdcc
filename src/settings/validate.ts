import { quote, unknownName, wrongValue } from "./errors.js";
import {
  ALL_NAMES,
  DEFAULT_GAUSSIANS,
  GAUSSIAN_FIELDS,
  HALF_MAX,
  MAX_GAUSSIANS,
  specOf,
  type Rgb,
  type SettingSpec,
} from "./schema.js";
import type { BloomPatch, Gaussian } from "./types.js";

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
    // Babylon leaves such members on what it has animated.
    if (!keys.includes(key) && !(isAnimatable && key.startsWith("_"))) throw unknownName(kind, key, keys);
  }
}

function toRgb(value: unknown): Rgb | undefined {
  if (typeof value === "string") {
    return /^#[0-9a-f]{6}$/i.test(value)
      ? ([1, 3, 5].map((at) => parseInt(value.slice(at, at + 2), 16) / 255) as Rgb)
      : undefined;
  }
  const channels: unknown[] = Array.isArray(value) ? [...value] : isRecord(value) ? [value.r, value.g, value.b] : [];
  return channels.length === 3 && channels.every(isChannel) ? (channels as Rgb) : undefined;
}

export function allowedValues(spec: SettingSpec): string {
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
      return 'a texture, a URL, "generated" or null';
  }
}

function accepted(spec: SettingSpec, value: unknown): unknown {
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

export function validateValue(name: string, spec: SettingSpec, value: unknown): unknown {
  const valid = accepted(spec, value);
  if (valid === undefined) throw wrongValue(name, value, allowedValues(spec));
  return valid;
}

function validateGaussians(list: unknown): Gaussian[] {
  if (!Array.isArray(list) || list.length > MAX_GAUSSIANS)
    throw wrongValue("gaussians", list, `a list of up to ${MAX_GAUSSIANS} of { weight, sizeScale, tint? }`);
  const padding = DEFAULT_GAUSSIANS.slice(list.length).map(({ sizeScale }) => ({ weight: 0, sizeScale }));
  return [...list, ...padding].map((entry: unknown, index) => {
    checkKeys(`gaussians[${index}] field`, entry, Object.keys(GAUSSIAN_FIELDS), true);
    const given: Record<string, unknown> = { ...entry, tint: entry.tint ?? GAUSSIAN_FIELDS.tint.default };
    const fields = Object.entries(GAUSSIAN_FIELDS).map(([field, spec]) => [
      field,
      validateValue(`gaussians[${index}].${field}`, spec, given[field]),
    ]);
    return Object.fromEntries(fields) as Gaussian;
  });
}

/** Checks every option before any is used. The result shares no array with the input. */
export function validateOptions(options: unknown): BloomPatch {
  checkKeys("setting", options, ALL_NAMES);
  const patch: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    const spec = specOf(name);
    patch[name] = spec ? validateValue(name, spec, value) : validateGaussians(value);
  }
  return patch;
}

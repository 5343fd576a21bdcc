import { quote, wrongValue } from "./errors.js";
import type { AnySpec, ListSpec } from "./specs.js";

/** Stands in for a setting's declaration where a number is no setting, such as a colour's channel. */
export const ANY_NUMBER = { type: "number" } as const;

export type TextSpec = AnySpec | typeof ANY_NUMBER;

/** More than a list of Gaussians needs, and than servers take as a URL. */
const LONGEST = 10_000;

function readNumber(name: string, text: string): number | string {
  const digits = text.trim().replace("\u2212", "-");
  if (/^[+-]?[\d.]*,[\d.,]*\d$/.test(digits)) {
    throw new Error(
      `Bloom: ${name} is ambiguous: the comma in ${quote(text)} may mark decimals or thousands. Write it like 1.5 or 1500.`,
    );
  }
  // `Number` alone would also take "", "0x10" and "Infinity".
  return /^[\d.e+-]+$/i.test(digits) && !Number.isNaN(Number(digits)) ? Number(digits) : text;
}

/**
 * The value that a person means by some text, wherever it was typed: in a file, a command or a box.
 * What it cannot read it returns unchanged, for validation to refuse in its own words.
 */
export function valueFromText(name: string, spec: TextSpec, text: string): unknown {
  const word = text.trim().toLowerCase();
  if (word.length > LONGEST && !(spec.type === "texture" && /^"?data:/.test(word)))
    throw wrongValue(name, text, `at most ${LONGEST} characters`);
  if (/^["[{]/.test(word)) {
    try {
      return JSON.parse(text, (key, part: unknown) =>
        typeof part === "string"
          ? valueFromText(name, key ? ((spec as ListSpec).fields?.[key] ?? ANY_NUMBER) : spec, part)
          : part,
      );
    } catch {
      // It may still be a file's name, such as "[old] dirt.png".
    }
  }
  if (spec.type === "texture")
    return /^(none|null|)$/.test(word) ? null : Object.hasOwn(spec.builtIn, word) ? word : text.trim();
  if (spec.type === "color" || spec.type === "point") {
    if (/^#[\da-f]{3}$/.test(word)) return word;
    if (/^(#|0x)?[\da-f]{6}$/.test(word)) return `#${word.slice(-6)}`;
    const channels = word.split(/\s*,\s*|\s+/);
    return channels.length === spec.default.length ? channels.map((channel) => readNumber(name, channel)) : text;
  }
  const options = spec.type === "choice" ? spec.options : spec.type === "boolean" ? [true, false] : [];
  return options.find((option) => String(option).toLowerCase() === word) ?? readNumber(name, text);
}

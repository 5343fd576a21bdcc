import { quote } from "./errors.js";
import type { ValueSpec } from "./specs.js";

// What these cannot read they return unchanged, for validation to refuse in its own words.

export function numberFromText(name: string, text: string): number | string {
  const trimmed = text.trim().replace("\u2212", "-");
  if (/^[+-]?[\d.]*,[\d.,]*\d$/.test(trimmed)) {
    throw new Error(
      `Bloom: ${name} is ambiguous: the comma in ${quote(text)} may mark decimals or thousands. Write it like 1.5 or 1500.`,
    );
  }
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(trimmed) ? Number(trimmed) : text;
}

/** The value that a person means by some text, for a setting of this kind. */
export function valueFromText(name: string, spec: ValueSpec, text: string): unknown {
  const word = text.trim().toLowerCase();
  switch (spec.type) {
    case "number":
      return numberFromText(name, text);
    case "choice":
      return spec.options.find((option) => String(option).toLowerCase() === word) ?? numberFromText(name, text);
    case "boolean":
      return word === "true" || word === "false" ? word === "true" : text;
    case "color":
      if (/^#[\da-f]{3}$/.test(word)) return word.replace(/\w/g, "$&$&");
      return /^(#|0x)?[\da-f]{6}$/.test(word) ? `#${word.slice(-6)}` : text;
    case "texture":
      return Object.hasOwn(spec.builtIn, word) ? word : text.trim();
  }
}

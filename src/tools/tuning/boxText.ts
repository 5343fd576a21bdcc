// What people type into a box, and what a box shows. Messages call the box by its label.
import { withPoint } from "../../settings/decimalComma.js";
import { wrongValue } from "../../settings/errors.js";
import { ANY_NUMBER, valueFromText } from "../../settings/fromText.js";
import { HALF_MAX, type ValueSpec } from "../../settings/specs.js";
import { validateValue } from "../../settings/validate.js";
import { shortNumber } from "./format.js";

/** With commas or spaces between them. With spaces or semicolons, each may have a decimal comma. */
function partsOf(text: string): string[] {
  const apart = text.trim().split(/\s*;\s*|\s*,\s+|\s+/);
  return apart.length > 1 && !text.includes("[") ? apart.map(withPoint) : text.replace(/[[\]]/g, "").split(",");
}

export function readNumbers(label: string, text: string, count: number, example: string): number[] {
  const parts = partsOf(text).map((part) => valueFromText(label, ANY_NUMBER, part));
  if (parts.length !== count || !parts.every(Number.isFinite))
    throw wrongValue(label, text, `${count} numbers, such as ${example}`);
  return parts as number[];
}

/** Gives a valid value, or throws. */
export function readBox(label: string, spec: ValueSpec, text: string): unknown {
  if (spec.type !== "color")
    return validateValue(label, spec, valueFromText(label, spec, spec.type === "number" ? withPoint(text) : text));
  try {
    return validateValue(label, spec, valueFromText(label, spec, partsOf(text).join(" ")));
  } catch {
    throw wrongValue(label, text, `red, green and blue from 0 to ${HALF_MAX}, such as 1, 0.5, 0 or #ff8000`);
  }
}

export function showNumbers(value: number | readonly number[], digits?: number): string {
  return [value]
    .flat()
    .map((part) => shortNumber(part, digits))
    .join(", ");
}

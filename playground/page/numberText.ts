// The package does not export its reader of values, so the page takes it from the source.
import { wrongValue } from "../../src/settings/errors.js";
import { ANY_NUMBER, valueFromText } from "../../src/settings/fromText.js";

/** Reads text as files and commands do. What is no number comes back as it is, for the bloom to refuse. */
export const readBox = (name: string, text: string): unknown => valueFromText(name, ANY_NUMBER, text);

/** For a number that the bloom will not check. */
export function readNumber(name: string, text: string, min: number, max: number): number {
  const value = readBox(name, text);
  if (typeof value !== "number" || value < min || value > max)
    throw wrongValue(name, value, `a number from ${min} to ${max}`);
  return value;
}

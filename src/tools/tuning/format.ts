import { quote } from "../../settings/errors.js";

/** A number with no more digits than a narrow box holds. Whole digits are never dropped. */
export function shortNumber(value: number, digits = 4): string {
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

export function percent(share: number): string {
  return `${shortNumber(100 * share, share < 0.1 ? 2 : 3)}%`;
}

export function byteSize(bytes: number): string {
  return bytes < 1000 * 1024 ? `${shortNumber(bytes / 1024, 3)} KiB` : `${shortNumber(bytes / 1024 ** 2, 3)} MiB`;
}

/** Such as "a, b and c", or with more than `most`, "a, b and 5 more". */
export function inWords(items: readonly string[], most = Infinity): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/^Bloom: /, "");
}

export function namesOf(things: readonly { readonly name: string }[]): string {
  return inWords([...new Set(things.map(({ name }) => quote(name)))], 4);
}

/** Such as "+1.5 stops". */
export function signedStops(stops: number): string {
  const rounded = Math.round(10 * stops) / 10;
  return `${rounded < 0 ? "−" : "+"}${Math.abs(rounded)} stops`;
}

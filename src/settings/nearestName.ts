import { OTHER_NAMES } from "./otherNames.js";

/** No name is as long, and the time that a comparison takes grows with the length. */
const LONGEST_NAME = 60;
/** A slip of the fingers changes at most one letter in so many. */
const LETTERS_PER_SLIP = 4;
const MOST_SLIPS = 3;

/** Such as ["glow", "hdr", "scale"] for `glow_hdr_scale` or `glowHdrScale`. Every number counts as 1. */
function wordsOf(name: string): string[] {
  const words = name.slice(0, LONGEST_NAME).match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
  return words.map((word) => word.toLowerCase().replace(/\d+/, "1"));
}

const lettersOf = (name: string): string => wordsOf(name).join("");

/** How many letters have to be added, dropped, changed or swapped with their neighbour. */
function slipsBetween(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const bySwap = a[i] === b[j - 1] && a[i - 1] === b[j] ? rows[i - 1][j - 1] + 1 : Infinity;
      row.push(Math.min(row[j] + 1, rows[i][j + 1] + 1, rows[i][j] + (a[i] === b[j] ? 0 : 1), bySwap));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

function byOtherName(typed: string, names: readonly string[]): string | undefined {
  const isCalledSo = (name: string): boolean =>
    Object.hasOwn(OTHER_NAMES, name) && OTHER_NAMES[name].split(" ").map(lettersOf).includes(typed);
  return names.find((name) => lettersOf(name) === typed) ?? names.find(isCalledSo);
}

function bySpelling(typed: string, names: readonly string[]): string | undefined {
  const slips = names.map((name) => slipsBetween(typed, lettersOf(name)));
  const fewest = Math.min(...slips);
  const allowed = Math.min(Math.round(typed.length / LETTERS_PER_SLIP), MOST_SLIPS);
  return fewest <= allowed ? names[slips.indexOf(fewest)] : undefined;
}

/** `starburst` leads to `starburstIntensity`, and `thresholdValue` to `threshold`. */
function byFirstWords(typed: readonly string[], names: readonly string[]): string | undefined {
  const startsAlike = (name: string): boolean => wordsOf(name).every((word, i) => word === (typed[i] ?? word));
  return typed.length > 0 ? names.find(startsAlike) : undefined;
}

/** Which of `names` someone has probably meant by an unknown name. There is none if nothing is near. */
export function nearestName(unknown: string, names: readonly string[]): string | undefined {
  const words = wordsOf(unknown);
  const withoutPrefix = ["bloom", "glow"].includes(words[0]) ? words.slice(1) : words;
  return (
    byOtherName(words.join(""), names) ??
    byOtherName(withoutPrefix.join(""), names) ??
    bySpelling(withoutPrefix.join(""), names) ??
    byFirstWords(withoutPrefix, names)
  );
}

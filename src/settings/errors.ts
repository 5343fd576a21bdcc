import { OPTIONAL_SETTINGS } from "../generated/optionalSettings.js";

const LONGEST_QUOTE = 60;

/** A value as a message shows it. */
export function quote(value: unknown): string {
  // As JSON, a mesh or a camera would take in the whole scene, so it is shown by its class. A Color3 is safe.
  const object = value as { getClassName?: unknown } | null;
  if (typeof object?.getClassName === "function" && !("r" in object)) return `a ${object.getClassName()}`;
  let text: string;
  try {
    text =
      typeof value === "string" || typeof value === "object"
        ? JSON.stringify(value, (_, part: unknown) =>
            typeof part === "number" && !Number.isFinite(part) ? String(part) : part,
          )
        : String(value);
  } catch {
    text = "an object";
  }
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
}

export function wrongValue(name: string, value: unknown, allowed: string): Error {
  return new Error(`Bloom: ${name} must be ${allowed}, not ${quote(value)}.`);
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}

function nearest(name: string, names: readonly string[]): string {
  const typed = name.slice(0, LONGEST_QUOTE).toLowerCase();
  // "size" should suggest "sizeScale", though many letters differ.
  const distances = names
    .map((known) => known.toLowerCase())
    .map((known) => editDistance(typed, known) / (known.includes(typed) || typed.includes(known) ? 4 : 1));
  return names[distances.indexOf(Math.min(...distances))];
}

/** What has to be imported for each setting that is not in the main entry. Other packages' effects add theirs. */
export const importPaths = new Map(
  Object.entries(OPTIONAL_SETTINGS).map(([name, entry]) => [name, `babylonjs-multi-gaussian-bloom/${entry}`]),
);

/** The line that brings an optional setting. */
export function importOf(name: string): string {
  return `import ${JSON.stringify(importPaths.get(name))}`;
}

/** How many letters of a setting's name may be wrong, for the advice to be the import that brings that setting. */
const MOST_WRONG_LETTERS = 2;

/** Advice for a name that is, or nearly is, a setting of an effect that has not been imported. */
function importAdvice(name: string, names: readonly string[]): string | undefined {
  const meant = nearest(name, [...names, ...importPaths.keys()]);
  const wrongLetters = editDistance(name.slice(0, LONGEST_QUOTE).trim().toLowerCase(), meant.toLowerCase());
  if (names.includes(meant) || wrongLetters > MOST_WRONG_LETTERS) return undefined;
  const needs = `needs ${importOf(meant)}`;
  return wrongLetters === 0 ? `It ${needs}` : `The nearest is "${meant}", which ${needs}`;
}

export function unknownName(kind: string, name: string, names: readonly string[]): Error {
  const namesSettings = kind === "setting" || kind === "command";
  const advice = (namesSettings && importAdvice(name, names)) || `The nearest is "${nearest(name, names)}"`;
  return new Error(`Bloom: unknown ${kind} ${quote(name)}. ${advice}.`);
}

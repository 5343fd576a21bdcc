import { OPTIONAL_SETTINGS } from "../generated/optionalSettings.js";
import { nearestName } from "./nearestName.js";
import { DIFFERENCES } from "./otherNames.js";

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

/** What has to be imported for each setting that is not in the main entry. Other packages' effects add theirs. */
export const importPaths = new Map(
  Object.entries(OPTIONAL_SETTINGS).map(([name, entry]) => [name, `babylonjs-multi-gaussian-bloom/${entry}`]),
);

/** The line that brings an optional setting. */
export function importOf(name: string): string {
  return `import ${JSON.stringify(importPaths.get(name))}`;
}

/** The sentences that follow an unknown name. There are none if nothing is near it. */
function adviceOn(kind: string, name: string, names: readonly string[]): string[] {
  const elsewhere = kind === "setting" || kind === "command" ? [...importPaths.keys(), "samples"] : [];
  const meant = nearestName(name, [...names, ...elsewhere]);
  if (meant === undefined) return [];
  const isExact = meant.toLowerCase() === name.trim().toLowerCase() && !names.includes(meant);
  if (importPaths.has(meant) && !names.includes(meant))
    return [`${isExact ? "It" : `The nearest is "${meant}", which`} needs ${importOf(meant)}.`];
  const difference = DIFFERENCES[meant] ?? [];
  return [isExact ? [] : `The nearest is "${meant}".`, difference].flat();
}

export function unknownName(kind: string, name: string, names: readonly string[]): Error {
  return new Error([`Bloom: unknown ${kind} ${quote(name)}.`, ...adviceOn(kind, name, names)].join(" "));
}

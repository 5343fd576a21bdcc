// A setting that is a place in a picture. It is apart from specs.ts, so that only an effect that has one pays for it.
import type { NumberSpec, PointSpec } from "./specs.js";
import { isRecord } from "./validate.js";

const axis: NumberSpec = { type: "number", label: "", default: 0.5, min: 0, max: 1, slider: [0, 1, 0.01] };

function accept(value: unknown): unknown {
  const parts: unknown[] = Array.isArray(value) ? [...value] : isRecord(value) ? [value.x, value.y] : [];
  const isUv = (part: unknown): part is number => typeof part === "number" && part >= 0 && part <= 1;
  // Adding 0 turns -0, which JSON does not keep, into 0.
  return parts.length === 2 && parts.every(isUv) ? parts.map((part) => part + 0) : undefined;
}

const partsIn: PointSpec["partsIn"] = (owner, name) =>
  [" u", " v"].map((letter, at) => [
    letter,
    () => (owner[name] as number[])[at],
    (value) => (owner[name] = Object.assign([], owner[name], { [at]: value })),
  ]);

export function point(declaration: { label?: string; default: PointSpec["default"] }): PointSpec {
  return {
    type: "point",
    axis,
    partsIn,
    rule: { allowed: "[u, v] or a Vector2, from 0 to 1", accept },
    ...declaration,
  } as PointSpec;
}

import { withPoint } from "../../settings/decimalComma.js";
import type { TextSpec } from "../../settings/fromText.js";

/** Typed text with points for its decimal commas. A colour or a point may have them if spaces part its numbers. */
export function withPoints(spec: TextSpec, text: string): string {
  if (spec.type === "number") return withPoint(text);
  if (spec.type !== "color" && spec.type !== "point") return text;
  const parts = text.trim().split(/,?\s+/);
  return parts.length === spec.default.length && !text.includes("[") ? parts.map(withPoint).join(" ") : text;
}

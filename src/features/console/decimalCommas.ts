import { withPoint } from "../../settings/decimalComma.js";
import type { TextSpec } from "../../settings/fromText.js";

/** Typed text with points for its decimal commas. A colour or a point may have them if spaces part its numbers. */
export function withPoints(spec: TextSpec, text: string): string {
  if (spec.type === "number") return withPoint(text);
  if (spec.type !== "color" && spec.type !== "point") return text;
  if (text.trim().split(/\s+/).length !== spec.default.length || text.includes("[")) return text;
  // Only commas change, so the text is still refused if it is too long.
  return text.replace(/\S+/g, (part) => (part.endsWith(",") ? `${withPoint(part.slice(0, -1))},` : withPoint(part)));
}

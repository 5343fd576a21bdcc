// Stands in for src/inspector/host.ts in the script build.
import type { Child, CreateElement, InspectorApi, View } from "../inspector/hostTypes.js";

/** Looked up on use: a page may load the Inspector after this script, or never. */
export function inspector(): InspectorApi {
  const api = (globalThis as { INSPECTOR?: InspectorApi }).INSPECTOR;
  if (!api?.ShowInspector)
    throw new Error("Bloom: the panels need Babylon's Inspector. Load babylon.inspector-v2.bundle.js first.");
  return api;
}

let sample: View | null;

/**
 * The Inspector's script embeds a React that it does not export, and an element from another major version crashes it.
 * So each element is a copy of one that the Inspector made, from a component that calls no hook.
 */
export const h: CreateElement = (type: unknown, attributes: object | null, ...children: Child[]): View => {
  sample ??= inspector().PlaceholderPropertyLine({ label: "" });
  const { key, ...props } = (attributes ?? {}) as Record<string, unknown>;
  if (children.length > 0) props.children = children.length === 1 ? children[0] : children;
  return { ...sample, type, props, key: key === undefined ? null : String(key) } as View;
};

export const CODE_PREFIX: string = "MultiGaussianBloom.";

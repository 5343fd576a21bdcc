// The endings of the files that the page opens. Its messages and hints are written from the same lists.

export const MODELS = [".glb", ".gltf"];
export const SKIES = [".hdr", ".exr", ".env"];
export const PICTURES = [".png", ".jpg", ".jpeg", ".webp", ".avif", ".gif", ".bmp", ".svg"];

export const isOneOf = (endings: readonly string[], { name }: File): boolean =>
  endings.some((ending) => name.toLowerCase().endsWith(ending));

const listed = (endings: readonly string[]): string => `(${endings.join(", ")})`;

export const WHAT_OPENS = `a model ${listed(MODELS)}, a sky ${listed(SKIES)} or one picture of a glare ${listed(PICTURES)}`;

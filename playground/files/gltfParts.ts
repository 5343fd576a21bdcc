// The buffers and pictures of a model, and whether each can be used. Babylon's own complaints name no file.
import { KTX2, KTX2_ADVICE, type GltfFile, type GltfJson } from "./gltfFile.js";
import { shownPath } from "./matching.js";

const BASE_64 = /^data:[^,]*;base64,/i;

export interface Fault {
  /** A clause about "it", the model. */
  readonly reason: string;
  /** Of the file that has to be given again, unless the fault is in the model's own bytes. */
  readonly uri?: string;
}

const isFileUri = (uri: string | undefined): uri is string => !!uri && !/^data:/i.test(uri);
const fileUrisOf = (parts: readonly { readonly uri?: string }[]): string[] => [
  ...new Set(parts.map(({ uri }) => uri).filter(isFileUri)),
];

/** Core and extensions alike refer to a texture as `somethingTexture: { index }`. */
function texturesIn(value: unknown): number[] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    key.endsWith("Texture") && typeof inner?.index === "number" ? inner.index : texturesIn(inner),
  );
}

/** Of each texture that a material has, the picture that Babylon chooses. */
function usedImages({ materials, textures = [], images = [] }: GltfJson): typeof images {
  const used = texturesIn(materials).map((index) => {
    const { source, extensions } = textures[index] ?? {};
    return (
      (extensions?.EXT_texture_webp ?? extensions?.EXT_texture_avif)?.source ?? source ?? extensions?.[KTX2]?.source
    );
  });
  return images.filter((_, index) => used.includes(index));
}

/** Meshopt compression leaves the others, for loaders that lack it. */
const usedBuffers = ({ buffers = [] }: GltfJson): typeof buffers =>
  buffers.filter(({ extensions }) => !Object.values(extensions ?? {}).some((extension) => extension?.fallback));

export const namedUris = ({ buffers = [], images = [] }: GltfJson): string[] => fileUrisOf([...buffers, ...images]);
export const neededUris = (json: GltfJson): string[] => fileUrisOf([...usedBuffers(json), ...usedImages(json)]);

/** Empty if it is damaged. */
function embedded(uri: string): Blob {
  try {
    const text = BASE_64.test(uri) ? atob(uri.replace(BASE_64, "")) : "";
    return new Blob([new Uint8Array(text.length).map((_, at) => text.charCodeAt(at))]);
  } catch {
    return new Blob();
  }
}

async function pictureFault(picture: Blob): Promise<string | undefined> {
  if (picture.size === 0) return "is empty";
  const start = await picture.slice(0, 16).text();
  if (start.includes("KTX 20")) return `is ${KTX2_ADVICE}`;
  try {
    (await createImageBitmap(picture)).close();
  } catch {
    return "is cut short, damaged, or not a PNG, JPEG, WebP or AVIF";
  }
}

/** `files` holds every needed file, by its URI. */
export async function faultsOf({ json, binary }: GltfFile, files: ReadonlyMap<string, Blob>): Promise<Fault[]> {
  const { buffers = [], bufferViews = [], images = [] } = json;
  const bytesOf = (uri: string): Blob | undefined => (isFileUri(uri) ? files.get(uri) : embedded(uri));
  const bufferBytes = buffers.map(({ uri }) => (uri ? bytesOf(uri) : binary) ?? new Blob());
  const faults: Fault[] = [];
  const report = (kind: string, uri: string | undefined, name: string, fault: string): void =>
    void faults.push(
      isFileUri(uri)
        ? { reason: `its ${kind} ${shownPath(uri)} ${fault}`, uri }
        : { reason: `its embedded ${kind} ${name} ${fault}` },
    );

  for (const buffer of usedBuffers(json)) {
    const index = buffers.indexOf(buffer);
    const { size } = bufferBytes[index];
    const needed = bufferViews
      .filter((view) => view.buffer === index)
      .reduce((end, { byteOffset = 0, byteLength }) => Math.max(end, byteOffset + byteLength), 0);
    if (size < needed) report("buffer", buffer.uri, `${index}`, `is cut short, at ${size} of ${needed} bytes`);
  }
  // Pictures may lie in those buffers.
  if (faults.length > 0) return faults;

  for (const image of usedImages(json)) {
    const { buffer, byteOffset = 0, byteLength } = bufferViews[image.bufferView ?? -1] ?? {};
    const picture = image.uri ? bytesOf(image.uri) : bufferBytes[buffer]?.slice(byteOffset, byteOffset + byteLength);
    const fault = await pictureFault(picture ?? new Blob());
    if (fault) report("picture", image.uri, image.name || `${images.indexOf(image)}`, fault);
  }
  return faults;
}

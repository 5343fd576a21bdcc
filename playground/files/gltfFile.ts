// What a .gltf or a .glb says it is made of. Errors' messages say what is wrong with "it".

/** Its transcoder is on Babylon's CDN alone. Models that carry fallback pictures use those. */
export const KTX2 = "KHR_texture_basisu";
export const KTX2_ADVICE = "KTX2, whose decoder needs the network; export the model with PNG, JPEG or WebP";

const [GLB_HEADER, CHUNK_HEADER] = [12, 8];

export interface GltfJson {
  readonly asset?: { readonly version?: string };
  readonly extensionsRequired?: readonly string[];
  readonly buffers?: readonly { readonly uri?: string; readonly extensions?: Record<string, { fallback?: boolean }> }[];
  readonly bufferViews?: readonly {
    readonly buffer: number;
    readonly byteOffset?: number;
    readonly byteLength: number;
  }[];
  readonly images?: readonly { readonly uri?: string; readonly name?: string; readonly bufferView?: number }[];
  readonly textures?: readonly { readonly source?: number; readonly extensions?: Record<string, { source: number }> }[];
  readonly materials?: readonly unknown[];
}

export interface GltfFile {
  readonly json: GltfJson;
  /** A .glb's own buffer. */
  readonly binary?: Blob;
}

/** By the bytes, as a file may have been given the other ending. */
export const isGlb = async (file: Blob): Promise<boolean> => (await file.slice(0, 4).text()) === "glTF";

async function chunksOf(glb: Blob): Promise<Blob[]> {
  const wordAt = async (at: number): Promise<number> => {
    if (at + 4 > glb.size) throw new Error("it is cut short");
    return new DataView(await glb.slice(at, at + 4).arrayBuffer()).getUint32(0, true);
  };
  const [version, length] = [await wordAt(4), await wordAt(8)];
  if (version !== 2) throw new Error(`it is glTF ${version}; export it as glTF 2.0`);
  if (length > glb.size) throw new Error(`it is cut short, at ${glb.size} of its ${length} bytes`);
  const chunks: Blob[] = [];
  for (let at = GLB_HEADER; chunks.length < 2 && at + CHUNK_HEADER <= length;) {
    const end = at + CHUNK_HEADER + (await wordAt(at));
    if (end > glb.size) throw new Error("it is cut short or damaged");
    chunks.push(glb.slice(at + CHUNK_HEADER, end));
    at = end;
  }
  return chunks;
}

function parse(text: string): GltfJson {
  if (!/^\s*\{/.test(text)) throw new Error("it is not a glTF model");
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error("it is cut short or damaged", { cause });
  }
}

/** Whether the lists that the playground itself walks can be walked. */
function isWellFormed({ buffers = [], bufferViews = [], images = [], textures = [] }: GltfJson): boolean {
  const isPart = (part: { uri?: unknown } | null): boolean =>
    typeof part === "object" && part !== null && typeof (part.uri ?? "") === "string";
  return [buffers, bufferViews, images, textures].every((list) => Array.isArray(list) && list.every(isPart));
}

export async function readGltf(file: Blob): Promise<GltfFile> {
  const [text, binary] = (await isGlb(file)) ? await chunksOf(file) : [file];
  const json = parse((await text?.text()) ?? "");
  const version = json.asset?.version;
  if (!version) throw new Error("it is not a glTF model");
  if (parseInt(version) !== 2) throw new Error(`it is glTF ${version}; export it as glTF 2.0`);
  if (!isWellFormed(json)) throw new Error("its lists of buffers and pictures are damaged");
  if (String(json.extensionsRequired).includes(KTX2)) throw new Error(`its textures are ${KTX2_ADVICE}`);
  return { json, binary };
}

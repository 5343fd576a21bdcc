// An app may revoke a blob: URL once it has handed it over, so a bloom keeps the bytes for as long as it names the URL.
import { fileTooLong, LARGEST_FILE_BYTES } from "../../io/pictures/pictureHeader.js";
import { textureSettingNames } from "../../settings/registry.js";
import type { BloomPatch } from "../../settings/types.js";

type Bytes = Uint8Array<ArrayBuffer>;

export interface BlobFile {
  /** It rejects with what is wrong with "it". */
  readonly reading: Promise<Bytes>;
  /** Undefined while they are being read, and null if they cannot be. */
  bytes?: Bytes | null;
}

const files = new Map<string, { file: BlobFile; holders: Set<BlobFiles> }>();

/** It dies with the page. */
export const isBlobUrl = (url: string): boolean => url.startsWith("blob:");

/** Undefined unless some bloom names this URL. */
export const blobFileAt = (url: string): BlobFile | undefined => files.get(url)?.file;

async function read(url: string): Promise<Bytes> {
  const blob = await fetch(url).then(
    (response) => response.blob(),
    (cause) => Promise.reject(new Error("it could not be loaded", { cause })),
  );
  if (blob.size > LARGEST_FILE_BYTES) throw fileTooLong();
  return new Uint8Array(await blob.arrayBuffer());
}

function startReading(url: string): BlobFile {
  const file: BlobFile = { reading: read(url) };
  file.reading.then(
    (bytes) => (file.bytes = bytes),
    () => (file.bytes = null),
  );
  return file;
}

/** The blobs that one bloom names, as a URL or as a texture's URL. */
export class BlobFiles {
  #urls: string[] = [];

  /** Reads those that are new among these patches, and lets go of the rest. */
  public follow(patches: readonly BloomPatch[]): void {
    const urls: string[] = [];
    for (const name of textureSettingNames()) {
      for (const patch of patches) {
        const source = patch[name] as string | { url?: string | null } | null | undefined;
        const url = typeof source === "string" ? source : source?.url;
        if (url && isBlobUrl(url)) urls.push(url);
      }
    }
    for (const url of urls) {
      if (!files.has(url)) files.set(url, { file: startReading(url), holders: new Set() });
      files.get(url)!.holders.add(this);
    }
    for (const url of this.#urls) {
      const holders = files.get(url)?.holders;
      if (!urls.includes(url) && holders?.delete(this) && holders.size === 0) files.delete(url);
    }
    this.#urls = urls;
  }

  public dispose(): void {
    this.follow([]);
  }
}

// An app may revoke a blob: URL once it has handed it over, so a bloom keeps the bytes for as long as it names the URL.
import type { Scene } from "@babylonjs/core/scene.js";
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

function blobUrlsIn(patches: readonly BloomPatch[]): string[] {
  const urls: string[] = [];
  for (const name of textureSettingNames()) {
    for (const patch of patches) {
      const source = patch[name] as string | { url?: string | null } | null | undefined;
      const url = typeof source === "string" ? source : source?.url;
      if (url && isBlobUrl(url)) urls.push(url);
    }
  }
  return urls;
}

/** The blobs that one bloom names, as a URL or as a texture's URL. */
export class BlobFiles {
  readonly #scene: Scene;
  readonly #patches: () => readonly BloomPatch[];
  readonly #urls = new Set<string>();
  #isDue = false;
  #isDisposed = false;

  /** @param patches Gives all the settings that the bloom has now. */
  public constructor(scene: Scene, patches: () => readonly BloomPatch[]) {
    this.#scene = scene;
    this.#patches = patches;
  }

  /** Starts to read those that are new among these patches. */
  public hold(patches: readonly BloomPatch[]): void {
    if (this.#isDisposed) return;
    for (const url of blobUrlsIn(patches)) {
      if (!files.has(url)) files.set(url, { file: startReading(url), holders: new Set() });
      const { file, holders } = files.get(url)!;
      if (!holders.has(this) && file.bytes === undefined) this.#delayReadiness(file);
      holders.add(this);
      this.#urls.add(url);
    }
  }

  /** Call at each change. It looks through all the settings once for many changes, such as a thousand new volumes. */
  public updateSoon(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    queueMicrotask(() => {
      this.#isDue = false;
      if (this.#isDisposed) return;
      const patches = this.#patches();
      this.hold(patches);
      this.#keepOnly(blobUrlsIn(patches));
    });
  }

  /** It lets go a moment later, when a clone that has just been made holds the same blobs. */
  public dispose(): void {
    this.#isDisposed = true;
    queueMicrotask(() => this.#keepOnly([]));
  }

  /** A synchronous save needs the bytes, and an app may save as soon as its scene is ready. */
  #delayReadiness(file: BlobFile): void {
    const stopWaiting = (): void => this.#scene.removePendingData(file);
    this.#scene.addPendingData(file);
    file.reading.then(stopWaiting, stopWaiting);
  }

  #keepOnly(wanted: readonly string[]): void {
    for (const url of this.#urls) {
      if (wanted.includes(url)) continue;
      const { holders } = files.get(url)!;
      this.#urls.delete(url);
      holders.delete(this);
      if (holders.size === 0) files.delete(url);
    }
  }
}

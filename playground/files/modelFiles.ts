import { readGltf, type GltfFile } from "./gltfFile.js";
import { faultsOf, namedUris, neededUris } from "./gltfParts.js";
import { matchFiles, shownPath } from "./matching.js";
import { withPath } from "./paths.js";
import { keptCopy, listOf, reading } from "./reading.js";

/** A model and the files that it names, which may come over several goes. All are copies in memory. */
export class ModelFiles {
  readonly #gltf: GltfFile;
  readonly #found = new Map<string, File>();
  #doubtful: ReadonlySet<string> = new Set();

  private constructor(
    readonly model: File,
    gltf: GltfFile,
  ) {
    this.#gltf = gltf;
  }

  static async open(file: File): Promise<ModelFiles> {
    const model = await keptCopy(file);
    return new ModelFiles(model, await reading(model, () => readGltf(model)));
  }

  /** The path of each is its URI, as the model spells it. */
  get resources(): File[] {
    return [...this.#found.values()];
  }

  get #missing(): string[] {
    return neededUris(this.#gltf.json).filter((uri) => !this.#found.has(uri));
  }

  /** For a message. */
  get missingPaths(): string {
    return listOf([...new Set(this.#missing.map(shownPath))]);
  }

  get isWaiting(): boolean {
    return this.#missing.length > 0;
  }

  waitsFor(files: readonly File[]): boolean {
    const { found, doubtful } = matchFiles(namedUris(this.#gltf.json), files);
    return this.#missing.some((uri) => found.has(uri) || doubtful.has(uri));
  }

  /** Copies only what the model names, as a folder may hold much else. `model` is its file, if it is among them. */
  async add(files: readonly File[], model?: File): Promise<void> {
    const { found, doubtful } = matchFiles(namedUris(this.#gltf.json), files, model);
    this.#doubtful = doubtful;
    for (const [uri, file] of found)
      if (!this.#found.has(uri)) this.#found.set(uri, withPath(await keptCopy(file), uri));
  }

  /** Throws unless all is there and sound. A file at fault is let go, so that it can be given again. */
  check(): Promise<void> {
    return reading(this.model, async () => {
      const doubtful = this.#missing.filter((uri) => this.#doubtful.has(uri));
      if (doubtful.length > 0)
        throw new Error(
          `it needs ${listOf(doubtful.map(shownPath))}, and files of one name cannot be told apart without their ` +
            "folders: drop the folder that holds the model and its files on the page",
        );
      if (this.isWaiting)
        throw new Error(`it needs ${this.missingPaths}: open them together, or add what is missing now`);
      const faults = await faultsOf(this.#gltf, this.#found);
      for (const { uri } of faults) if (uri) this.#found.delete(uri);
      if (faults.length > 0) throw new Error(listOf(faults.map(({ reason }) => reason)));
    });
  }
}

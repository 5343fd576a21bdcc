import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { settingSpec } from "../settings/registry.js";
import type { RgbaImage, TextureSpec } from "../settings/specs.js";
import type { BloomPatch, BloomState, TextureSettingName } from "../settings/types.js";
import { describePicture, isUnchecked, loadTexture } from "./pictures/loadTexture.js";
import { withPatience } from "./pictures/waiting.js";

/** What the scene calls a texture of this setting, such as "bloom dirt". */
export function textureName(setting: TextureSettingName): string {
  return `bloom ${setting.replace(/Texture$/, "")}`;
}

/** As after `dispose()`. Trying to load it gives the warning. */
const isGone = (texture: BaseTexture): boolean => !texture.getInternalTexture() && !texture.getScene();

/** A URL, a built-in name, a stored texture whose file has yet to be checked, or a texture that is gone. */
type Source = string | BaseTexture;

interface Entry {
  readonly name: TextureSettingName;
  readonly source: Source;
  /** The settings that first asked for it, and the scene's frame in which they did. */
  readonly asker: BloomState;
  readonly frameId: number;
  readonly abort: AbortController;
  /** Null while it loads, and if it fails. */
  texture: BaseTexture | null;
}

/** Turns texture settings into textures. It owns those that it makes, and leaves the user's alone. */
export class SettingTextures {
  readonly #scene: Scene;
  #entries: Entry[] = [];

  public constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Starts to load it if need be. Null while it loads, and if it fails: Babylon would draw a red checkerboard. */
  public get(name: TextureSettingName, state: BloomState): BaseTexture | null {
    const source = state[name] as Source | null;
    const needsLoading = typeof source === "string" || (source !== null && (isUnchecked(source) || isGone(source)));
    const texture = needsLoading ? this.#entryFor(name, source, state).texture : source;
    if (!texture?.isReady() || texture.loadingError) return null;
    return texture.isCube || texture.is3D || texture.is2DArray ? null : texture;
  }

  /** Disposes of the textures that none of these patches names. */
  public keepOnly(patches: readonly BloomPatch[]): void {
    this.#remove(({ name, source }) => !patches.some((patch) => patch[name] === source));
  }

  #entryFor(name: TextureSettingName, source: Source, asker: BloomState): Entry {
    for (let i = 0; i < this.#entries.length; i++)
      if (this.#entries[i].name === name && this.#entries[i].source === source) return this.#entries[i];
    return this.#add(name, source, asker);
  }

  #add(name: TextureSettingName, source: Source, asker: BloomState): Entry {
    const frameId = this.#scene.getFrameId();
    // `keepOnly` follows a frame, and a page that is hidden draws none while its settings move on.
    this.#remove((older) => older.name === name && older.asker === asker && older.frameId === frameId);
    const entry: Entry = { name, source, asker, frameId, abort: new AbortController(), texture: null };
    this.#entries.push(entry);
    const { builtIn } = settingSpec(name) as TextureSpec;
    if (typeof source === "string" && Object.hasOwn(builtIn, source)) adopt(entry, this.#upload(builtIn[source]!()));
    // A `NullEngine` has no canvas, and no use for a picture.
    else if (this.#scene.getEngine().getRenderingCanvas()) void this.#load(entry);
    return entry;
  }

  async #load(entry: Entry): Promise<void> {
    const scene = this.#scene;
    const { signal } = entry.abort;
    const picture = describePicture(entry.name, entry.source);
    const stopWaiting = (): void => scene.removePendingData(entry);
    scene.addPendingData(entry);
    try {
      adopt(entry, await withPatience(loadTexture(entry.source, scene.getEngine(), signal), picture, stopWaiting));
      if (signal.aborted) free(entry);
    } catch (error) {
      if (!signal.aborted)
        Logger.Warn(`Bloom: ${picture} cannot be used: ${(error as Error).message}. The bloom is drawn without it.`);
    }
    stopWaiting();
  }

  #upload({ bytes, width, height }: RgbaImage): BaseTexture {
    const samplingMode = Constants.TEXTURE_BILINEAR_SAMPLINGMODE;
    return RawTexture.CreateRGBATexture(bytes, width, height, this.#scene, false, false, samplingMode);
  }

  #remove(isUnwanted: (entry: Entry) => boolean): void {
    const unwanted = this.#entries.filter(isUnwanted);
    this.#entries = this.#entries.filter((entry) => !unwanted.includes(entry));
    for (const entry of unwanted) {
      entry.abort.abort();
      this.#scene.removePendingData(entry);
      free(entry);
    }
  }
}

function adopt(entry: Entry, texture: BaseTexture): void {
  entry.texture = texture;
  if (texture === entry.source) return;
  texture.name = textureName(entry.name);
  texture.wrapU = texture.wrapV = Constants.TEXTURE_CLAMP_ADDRESSMODE;
}

function free({ source, texture }: Entry): void {
  if (texture !== source) texture?.dispose();
}

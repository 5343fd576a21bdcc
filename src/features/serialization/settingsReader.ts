import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { isSameThing } from "../../babylon/proxies.js";
import { importPaths, importOf } from "../../settings/errors.js";
import { specOf } from "../../settings/registry.js";
import { defaultState, settingsToStore } from "../../settings/state.js";
import type { BloomPatch } from "../../settings/types.js";
import { isRecord, validateOptions } from "../../settings/validate.js";
import { isWholeLook, validateOverrides } from "../volumes/volumes.js";
import type { Unused } from "./leftovers.js";
import { liveValueOf } from "./standIns.js";
import type { StorableBloom } from "./storedForm.js";

export interface ReadSettings {
  readonly patch: BloomPatch;
  readonly unused: ReadonlyMap<string, Unused>;
}

/** Reads stored settings one by one, so that one that cannot be used takes no other with it. */
export class SettingsReader {
  readonly #core: StorableBloom;
  readonly #rootUrl: string;

  public constructor(core: StorableBloom, rootUrl: string) {
    this.#core = core;
    this.#rootUrl = rootUrl;
  }

  /** The bloom's own settings. */
  public readOwn(stored: object): ReadSettings {
    return this.#read(stored, validateOptions, settingsToStore(defaultState()));
  }

  /** Those of a volume or a camera. */
  public readOverrides(stored: object): ReadSettings {
    const read = this.#read(stored, isWholeLook(stored) ? validateOptions : validateOverrides, {});
    delete read.patch.preserveColors;
    return read;
  }

  /** Call when an effect has been imported, which may bring the settings that were kept for it. */
  public useKeptSettings(): void {
    const { settings, volumes, leftovers } = this.#core;
    const retry = (owner: object, read: (kept: object) => ReadSettings): BloomPatch => {
      const kept = [...leftovers.of(owner)].map(([name, [value]]) => [name, value]);
      const { patch, unused } = read(Object.fromEntries(kept));
      leftovers.keep(owner, unused);
      return patch;
    };
    const readOverrides = (kept: object): ReadSettings => this.readOverrides(kept);
    settings.set(retry(settings, (kept) => this.readOwn(kept)));
    for (const patch of volumes.overrides.values()) Object.assign(patch, retry(patch, readOverrides));
    for (const volume of volumes.list) {
      volume.settings = { ...retry(volume, readOverrides), ...volume.settings };
      volumes.update(volume);
    }
  }

  #read(stored: object, validate: (options: object) => BloomPatch, standIns: Record<string, unknown>): ReadSettings {
    const patch: BloomPatch = {};
    const unused = new Map<string, Unused>();
    for (const [name, value] of Object.entries(stored)) {
      const isUsed = this.#core.leftovers.attempt(() => {
        if (!specOf(name) && importPaths.has(name)) throw new Error(`some settings need ${importOf(name)}`);
        Object.assign(patch, validate({ [name]: this.#withTexture(name, value) }));
      });
      if (!isUsed) unused.set(name, [value, Object.hasOwn(standIns, name) ? standIns[name] : undefined]);
    }
    return { patch, unused };
  }

  #withTexture(name: string, value: unknown): unknown {
    const { scene, parsedTextures } = this.#core;
    if (specOf(name)?.type !== "texture" || !isRecord(value)) return value;
    const live = liveValueOf(value) as BaseTexture | string | undefined;
    if (!live) return parsedTextures.parse(value, name, this.#rootUrl);
    const engine = typeof live === "string" ? undefined : live.getInternalTexture()?.getEngine();
    if (engine && !isSameThing(engine, scene.getEngine()))
      throw new Error(`the ${name} has yet to be read from another engine. Save with SceneSerializer.SerializeAsync`);
    return live;
  }
}

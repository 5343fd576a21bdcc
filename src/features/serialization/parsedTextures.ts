import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { isSameThing } from "../../babylon/proxies.js";
import { textureSettingNames } from "../../settings/registry.js";
import type { BloomPatch } from "../../settings/types.js";
import { isRecord } from "../../settings/validate.js";
import { parseTexture } from "./storedTexture.js";

/** Those of each scene's blooms. */
const ofScenes = new WeakMap<Scene, Set<ParsedTextures>>();

/** The textures that came with a stored bloom. They go with it, or with the last bloom that it has lent them to. */
export class ParsedTextures {
  readonly #scene: Scene;
  readonly #patches: () => readonly BloomPatch[];
  /** By their stored form, which may be read more than once. */
  readonly #owned = new Map<object, BaseTexture>();

  /** @param patches Gives all the settings that the bloom has now. */
  public constructor(scene: Scene, patches: () => readonly BloomPatch[]) {
    this.#scene = scene;
    this.#patches = patches;
    ofScenes.set(scene, (ofScenes.get(scene) ?? new Set()).add(this));
  }

  public parse(stored: object, setting: string, rootUrl: string): BaseTexture {
    if (!this.#owned.has(stored)) this.#owned.set(stored, parseTexture(stored, setting, this.#scene, rootUrl));
    return this.#owned.get(stored)!;
  }

  public dispose(): void {
    const others = ofScenes.get(this.#scene)!;
    others.delete(this);
    for (const texture of this.#owned.values()) {
      const heir = [...others].find((other) => other.#uses(texture));
      if (heir) heir.#owned.set(texture, texture);
      else texture.dispose();
    }
    this.#owned.clear();
  }

  #uses(texture: BaseTexture): boolean {
    const isIt = (value: unknown): boolean => isRecord(value) && isSameThing(value, texture);
    return this.#patches().some((patch) => textureSettingNames().some((name) => isIt(patch[name])));
  }
}

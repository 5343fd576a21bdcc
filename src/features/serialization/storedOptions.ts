// Settings as a stored bloom holds them: plain JSON, with textures in Babylon's own stored form.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import { textureName } from "../../render/settingTextures.js";
import { textureSettingNames } from "../../settings/registry.js";
import type { BloomOptions, BloomPatch, TextureLike, TextureSettingName } from "../../settings/types.js";
import { isRecord } from "../../settings/validate.js";

/** As `BloomOptions`, but a texture setting may also hold what `Texture.serialize()` gives. */
export type StoredOptions = Omit<BloomOptions, TextureSettingName> & { [Name in TextureSettingName]?: unknown };

export interface OptionsOwner {
  readonly scene: Scene;
  warnOnce(message: string): void;
}

/** The texture settings that hold an object, and not a URL, a built-in name or null. */
function namesOfTextureObjects(options: StoredOptions): TextureSettingName[] {
  return textureSettingNames().filter((name) => isRecord(options?.[name]));
}

function mapTextures(
  options: StoredOptions,
  replace: (texture: object, name: TextureSettingName) => unknown,
): StoredOptions {
  const names = namesOfTextureObjects(options);
  if (names.length === 0) return options;
  return { ...options, ...Object.fromEntries(names.map((name) => [name, replace(options[name] as object, name)])) };
}

function storeTexture(texture: BaseTexture & TextureLike, setting: TextureSettingName): unknown {
  const overrides = new TemporaryOverrides();
  // Babylon loads a texture by its name, and does not store one that has no name.
  if (!texture.name || (texture.url && !texture.url.endsWith(texture.name))) {
    overrides.set(texture, "name", texture.url || textureName(setting));
  }
  // It stores the pixels of a texture that has no file only when told to.
  if (!texture.url) overrides.set(Texture, "ForceSerializeBuffers", true);
  try {
    return texture.serialize() ?? undefined;
  } finally {
    overrides.restore();
  }
}

export function storeOptions(owner: OptionsOwner, patch: BloomPatch): StoredOptions {
  // Textures are added after the copy, since on WebGPU a stored one holds a promise of their pixels.
  const copy: StoredOptions = JSON.parse(JSON.stringify(withoutStoredTextures(patch)));
  for (const name of namesOfTextureObjects(patch)) {
    copy[name] = storeTexture(patch[name] as BaseTexture, name);
    if (copy[name]) continue;
    owner.warnOnce(`Babylon cannot serialize this ${name}, so the saved bloom has none. Use a texture with a URL.`);
  }
  return copy;
}

/** For checking stored options without loading anything. */
export function withoutStoredTextures(options: StoredOptions): BloomOptions {
  return mapTextures(options, () => null) as BloomOptions;
}

export function restoreOptions(options: StoredOptions, scene: Scene, rootUrl: string): BloomOptions {
  return mapTextures(options, (stored) => Texture.Parse({ ...stored }, scene, rootUrl)) as BloomOptions;
}

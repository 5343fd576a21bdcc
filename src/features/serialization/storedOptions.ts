// Settings as a stored bloom holds them: plain JSON, with textures in Babylon's own stored form.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import { textureName } from "../../render/settingTextures.js";
import { textureSettingNames } from "../../settings/registry.js";
import type { BloomOptions, BloomPatch, TextureLike, TextureSettingName } from "../../settings/types.js";
import { isRecord, validateOptions } from "../../settings/validate.js";

/** As `BloomOptions`, but a texture setting may also hold what `Texture.serialize()` gives. */
export type StoredOptions = Omit<BloomOptions, TextureSettingName> & { [Name in TextureSettingName]?: unknown };

export interface OptionsOwner {
  readonly scene: Scene;
  warnOnce(message: string): void;
}

/** Replaces each texture that is an object, and not a URL, a built-in name or null. */
function mapTextures(
  options: StoredOptions,
  replace: (texture: never, name: TextureSettingName) => unknown,
): BloomOptions {
  for (const name of textureSettingNames())
    if (isRecord(options?.[name])) options = { ...options, [name]: replace(options[name] as never, name) };
  return options as BloomOptions;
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
  // Validation gives a copy that shares nothing but the textures.
  return mapTextures(validateOptions(patch), (texture: BaseTexture & TextureLike, name) => {
    if (!texture.url && texture.textureType)
      owner.warnOnce(`Babylon clips this ${name} to 8 bits to serialize it. Use a texture with a URL.`);
    const stored = storeTexture(texture, name);
    if (!stored)
      owner.warnOnce(`Babylon cannot serialize this ${name}, so the saved bloom has none. Use a texture with a URL.`);
    return stored;
  });
}

/** For checking stored options without loading anything. */
export function withoutStoredTextures(options: StoredOptions): BloomOptions {
  return mapTextures(options, () => null);
}

export function restoreOptions(options: StoredOptions, scene: Scene, rootUrl: string): BloomOptions {
  return mapTextures(options, (stored: object) => Texture.Parse({ ...stored }, scene, rootUrl));
}

// How a file names a texture of the scene, which may have no URL, or one that means nothing outside its model.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { textureName } from "../../../render/settingTextures.js";
import { wrongValue } from "../../../settings/errors.js";
import { textureSettingNames } from "../../../settings/registry.js";
import type { BloomPatch, TextureSettingName } from "../../../settings/types.js";
import { checkKeys, validateOptions } from "../../../settings/validate.js";
import type { Places } from "./places.js";

export interface TextureLink {
  /** Whose setting it is: "bloom", or such as "volumes[0]" or "overrides[1]". */
  readonly of: string;
  readonly setting: TextureSettingName;
  readonly name: string;
  /** Counts the scene's textures of that name. */
  readonly nth: number;
}

/** A texture's name may be a whole data URL. */
const LONGEST_NAME = 200;

const nameOf = ({ name }: BaseTexture): string => String(name ?? "").slice(0, LONGEST_NAME);

/** A link counts among these. The textures that a bloom has made are left out, as they go when a setting changes. */
export function flatTexturesOf(scene: Scene): BaseTexture[] {
  const ours = textureSettingNames().map(textureName);
  return scene.textures.filter(
    ({ isCube, is3D, is2DArray, name }) => !(isCube || is3D || is2DArray || ours.includes(name)),
  );
}

/** Each set of settings in a look, by the name that a link has for it. */
export function patchesOf<Ref>(settings: BloomPatch, { volumes, overrides }: Places<Ref>): Map<string, BloomPatch> {
  return new Map([
    ["bloom", settings],
    ...volumes.map(({ options }, index) => [`volumes[${index}]`, options.settings] as const),
    ...overrides.map(([, patch], index) => [`overrides[${index}]`, patch] as const),
  ]);
}

export function linkTextures(patches: ReadonlyMap<string, BloomPatch>): TextureLink[] {
  return [...patches].flatMap(([of, patch]) =>
    (textureSettingNames() as TextureSettingName[]).flatMap((setting) => {
      const texture = patch[setting] as BaseTexture | undefined;
      const scene = texture?.getScene?.();
      const all = scene && flatTexturesOf(scene);
      if (!texture || !all?.includes(texture)) return [];
      const name = nameOf(texture);
      return { of, setting, name, nth: all.filter((each) => nameOf(each) === name).indexOf(texture) };
    }),
  );
}

export function findTexture(textures: readonly BaseTexture[], { name, nth }: TextureLink): BaseTexture | undefined {
  return textures.filter((each) => nameOf(each) === name)[nth];
}

/** For data that anyone may have written. */
export function checkTextureLinks(links: unknown, patches: ReadonlyMap<string, BloomPatch>): TextureLink[] {
  if (!Array.isArray(links)) throw wrongValue("textures", links, "a list");
  return links.map((link: unknown) => {
    checkKeys("texture part", link, ["of", "setting", "name", "nth"]);
    const { of, setting, name, nth } = link as unknown as TextureLink;
    if (!patches.has(of)) throw wrongValue('a texture\'s "of"', of, '"bloom", or a volume or an override of the file');
    // An unknown name throws, with the import that brings the setting.
    validateOptions({ [setting]: null });
    if (typeof name !== "string" || !Number.isInteger(nth))
      throw wrongValue("a texture", link, "given a name and an nth");
    return { of, setting, name, nth };
  });
}

// A texture in a stored bloom. It has Babylon's own form, but for pixels that Babylon's form would spoil.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import { EncodeArrayBufferToBase64 } from "@babylonjs/core/Misc/stringTools.js";
import { GetClass } from "@babylonjs/core/Misc/typeStore.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import { parseStoredTexture } from "../../effects/storedTexture.js";
import { checkPictureFile } from "../../io/pictures/pictureHeader.js";
import { blobFileAt, isBlobUrl } from "../../render/pictures/blobFiles.js";
import { LARGEST_PICTURE_SIDE } from "../../render/pictures/loadTexture.js";
import { textureName } from "../../render/settingTextures.js";
import { wrongValue } from "../../settings/errors.js";
import type { TextureSettingName } from "../../settings/types.js";
import { checkLike } from "./checkLike.js";
import { storedLater } from "./standIns.js";
import { isSrgb, storePixels, textureOfPixels, type PixelMembers, type StoredPixels } from "./storedPixels.js";

interface StoredTexture {
  name?: string;
  url?: string;
  base64String?: string;
  pixels?: StoredPixels;
  customType?: string;
  isVideo?: boolean;
  isRenderTarget?: boolean;
  noMipmap?: boolean;
  samplingMode?: number;
  animations?: unknown[];
}

/** What `Texture.serialize()` adds to the decorated members, or leaves out while it is null. */
const OTHER_MEMBERS = { name: "", url: "", customType: "", invertY: false, noMipmap: false, samplingMode: 0 };

/** The formats that Babylon hands to the browser, and so loads from a data URL as it did from a blob. */
const MEDIA_TYPES: Record<string, string | undefined> = { png: "image/png", jpg: "image/jpeg", webp: "image/webp" };

const urlOf = (texture: BaseTexture): string => (texture as Texture).url ?? "";
const dataUrlOf = (bytes: Uint8Array, type = "application/octet-stream"): string =>
  `data:${type};base64,${EncodeArrayBufferToBase64(bytes)}`;
/** Babylon names a texture that it was given the contents of "data:" and some label. */
const isLasting = (url: string): boolean => url !== "" && !isBlobUrl(url) && !/^data:[^,]*$/.test(url);

/** Babylon's form, if Babylon can load the whole picture from that. */
function storeByBabylon(texture: BaseTexture, setting: TextureSettingName): StoredTexture | undefined {
  const url = urlOf(texture);
  const overrides = new TemporaryOverrides();
  // Babylon loads a file by the texture's name, and does not store a texture that has no name.
  if (!url || url.startsWith("data:")) {
    if (!texture.name || texture.name.startsWith("data:")) overrides.set(texture, "name", textureName(setting));
  } else if (!texture.name || !url.endsWith(texture.name)) {
    overrides.set(texture, "name", url);
  }
  try {
    const stored: StoredTexture = texture.serialize();
    const isWhole = isLasting(url) || typeof stored.base64String === "string" || stored.customType || stored.isVideo;
    return isWhole ? stored : undefined;
  } finally {
    overrides.restore();
  }
}

/** All but the picture. */
function membersOf(texture: BaseTexture, setting: TextureSettingName): object {
  return {
    ...SerializationHelper.Serialize(texture),
    name: texture.name || textureName(setting),
    url: undefined,
    isRenderTarget: false,
    invertY: false,
    noMipmap: !texture.getInternalTexture()!.generateMipMaps,
    samplingMode: texture.samplingMode,
  };
}

/** The file that a texture was loaded from, if the bloom could read its blob. That is far smaller than the pixels. */
function storeByBlob(texture: BaseTexture, setting: TextureSettingName): object | undefined {
  const bytes = blobFileAt(urlOf(texture))?.bytes;
  const type = bytes && mediaTypeOf(bytes);
  if (!type) return undefined;
  const { invertY } = texture as Texture;
  const base64String = dataUrlOf(bytes, type);
  return { ...membersOf(texture, setting), invertY, _useSRGBBuffer: isSrgb(texture), base64String };
}

function mediaTypeOf(bytes: Uint8Array): string | undefined {
  try {
    return MEDIA_TYPES[checkPictureFile(bytes, LARGEST_PICTURE_SIDE)];
  } catch {
    // The app may have a loader of its own for it.
    return undefined;
  }
}

function storeByPixels(texture: BaseTexture, setting: TextureSettingName): object {
  const members = membersOf(texture, setting);
  const withPixels = (pixels: PixelMembers): object => ({ ...members, ...pixels });
  const pixels = storePixels(texture, setting);
  if (!(pixels instanceof Promise)) return withPixels(pixels);
  return storedLater(pixels.then(withPixels), texture, `on WebGPU, a ${setting} with no lasting URL`);
}

/** A blob that could not be read has no picture, and the bloom is drawn without one. */
function storeBlobUrl(url: string, setting: TextureSettingName): unknown {
  const file = blobFileAt(url);
  if (!file || file.bytes === null) return null;
  if (file.bytes) return dataUrlOf(file.bytes);
  const dataUrl = file.reading.then(dataUrlOf, () => null);
  return storedLater(dataUrl, url, `a ${setting} whose blob: URL has yet to load`);
}

/** Takes a texture setting's value. It throws, with advice, where the picture cannot be kept whole. */
export function storeTexture(value: BaseTexture | string | null, setting: TextureSettingName): unknown {
  if (typeof value === "string" && isBlobUrl(value)) return storeBlobUrl(value, setting);
  if (value === null || typeof value === "string") return value;
  const isLoaded = value.getInternalTexture() !== null;
  const needsPixels = isBlobUrl(urlOf(value)) || (Texture.ForceSerializeBuffers && isLoaded);
  // A texture that has been disposed has no picture left, and the bloom is drawn without one.
  const byBabylon = !needsPixels && storeByBabylon(value, setting);
  return byBabylon || (isLoaded ? (storeByBlob(value, setting) ?? storeByPixels(value, setting)) : null);
}

function checkStoredTexture(stored: StoredTexture, scene: Scene): void {
  const blank = new Texture(null, scene.getEngine());
  checkLike("texture", stored, { ...SerializationHelper.Serialize(blank), ...OTHER_MEMBERS, animations: [] });
  blank.dispose();
  const { base64String, url, isRenderTarget, animations } = stored;
  // Babylon reads these once the picture has loaded, where nothing could catch an error.
  for (const animation of animations ?? []) GetClass("BABYLON.Animation")?.Parse(animation);
  if (base64String !== undefined && !url && !/^data:.*,/.test(typeof base64String === "string" ? base64String : ""))
    throw wrongValue("texture.base64String", base64String, "a data URL");
  if (isRenderTarget && !base64String) throw new Error("it is a render target, whose picture was not stored");
}

function createTexture(stored: StoredTexture, setting: string, scene: Scene, rootUrl: string): BaseTexture | null {
  if (stored.pixels) {
    const texture = textureOfPixels(stored.pixels, stored, scene);
    return SerializationHelper.Parse(() => texture, stored, scene);
  }
  // Babylon would copy this URL over the one that it has loaded from, and the next save would lack the picture.
  const loadsByUrl = !stored.base64String && (stored.url?.startsWith("data:") || Texture.UseSerializedUrlIfAny);
  const url = loadsByUrl || stored.isVideo ? stored.url : undefined;
  return parseStoredTexture({ ...stored, url }, setting, scene, rootUrl);
}

/** If it throws, it has left nothing in the scene. */
export function parseTexture(stored: object, setting: string, scene: Scene, rootUrl: string): BaseTexture {
  const before = scene.textures.length;
  try {
    checkStoredTexture(stored, scene);
    const texture = createTexture(stored, setting, scene, rootUrl);
    if (!texture) throw new Error("it names no picture");
    return texture;
  } catch (cause) {
    for (const halfMade of scene.textures.slice(before)) halfMade.dispose();
    const why = (cause instanceof Error ? cause.message : String(cause)).replace(/^Bloom: /, "");
    throw new Error(`Bloom: the stored ${setting} cannot be used: ${why}`, { cause });
  }
}

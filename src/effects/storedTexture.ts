import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Tools } from "@babylonjs/core/Misc/tools.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { TemporaryOverrides } from "../babylon/temporaryOverrides.js";
import { checkPictureFile } from "../io/pictures/pictureHeader.js";
import { checkBeforeLoading, LARGEST_PICTURE_SIDE } from "../render/pictures/loadTexture.js";
import { registeredEffects } from "./registry.js";

function checkEmbedded(dataUrl: string, setting: string): void {
  const effect = registeredEffects.find(({ settings }) => setting in settings);
  checkPictureFile(new Uint8Array(Tools.DecodeBase64(dataUrl)), effect?.largestPictureSide ?? LARGEST_PICTURE_SIDE);
}

/**
 * As `Texture.Parse`, but no picture is decoded before its size is known. It throws what is wrong with an embedded
 * picture. A picture with a URL is checked and loaded when the bloom first wants to draw it.
 */
export function parseStoredTexture(stored: object, setting: string, scene: Scene, rootUrl: string): BaseTexture | null {
  const { base64String } = stored as { base64String?: unknown };
  const isEmbedded = typeof base64String === "string" && base64String !== "";
  if (isEmbedded) checkEmbedded(base64String, setting);
  const overrides = new TemporaryOverrides();
  overrides.set(scene, "useDelayedTextureLoading", !isEmbedded);
  try {
    const texture = Texture.Parse({ ...stored }, scene, rootUrl);
    if (texture) checkBeforeLoading(texture);
    return texture;
  } finally {
    overrides.restore();
  }
}

import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { CubeTexture } from "@babylonjs/core/Materials/Textures/cubeTexture.js";
import { CreateRadianceImageDataArrayBufferViews, GetEnvInfo } from "@babylonjs/core/Misc/environmentTextureTools.js";
import type { Scene } from "@babylonjs/core/scene.js";

/** Babylon's loader throws outside any callback on a damaged file, so the file is tried here first. */
async function check(bytes: Uint8Array): Promise<void> {
  // The manifest ends at a zero byte, and Babylon looks for it without end.
  const info = bytes.includes(0, 8) ? GetEnvInfo(bytes) : null;
  if (!info) throw new Error("it is not a Babylon.js environment");
  const images = CreateRadianceImageDataArrayBufferViews(bytes, info).flat() as Uint8Array<ArrayBuffer>[];
  await Promise.all(images.map(async (image) => (await createImageBitmap(new Blob([image]))).close()));
}

export async function readEnvFile(file: File, scene: Scene): Promise<BaseTexture> {
  const buffer = new Uint8Array(await file.arrayBuffer());
  await check(buffer).catch((error: unknown) => {
    throw error instanceof RangeError || error instanceof DOMException
      ? new Error("it is cut short or damaged")
      : error;
  });
  return new Promise((resolve, reject) => {
    // Babylon shares textures by name, and two files may have the same one.
    const texture: CubeTexture = new CubeTexture(`${scene.getUniqueId()}-${file.name}`, scene, {
      buffer,
      forcedExtension: ".env",
      onLoad: () => resolve(texture),
      onError: (message) => reject(new Error(message)),
    });
  });
}

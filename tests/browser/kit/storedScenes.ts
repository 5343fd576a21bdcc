import * as B from "@babylonjs/core";

export * from "./heldApp.js";

/** Pictures that have no lasting URL, by kind. Each is brighter at one corner, so a flip would show. */
export function picturesWithNoUrl(scene: B.Scene): Record<string, () => Promise<B.BaseTexture | string>> {
  const { TEXTURETYPE_FLOAT, TEXTURETYPE_HALF_FLOAT, TEXTURETYPE_UNSIGNED_BYTE } = B.Constants;
  const values = (peak: number, alpha: number) =>
    Array.from({ length: 16 * 4 }, (_, i) => (i % 4 === 3 ? alpha : i < 8 ? peak : (peak * (i % 4)) / 16));
  const raw = async (data: ArrayBufferView, type: number, invertY = false) =>
    B.RawTexture.CreateRGBATexture(data, 4, 4, scene, false, invertY, B.Texture.BILINEAR_SAMPLINGMODE, type);
  const paint = (context: B.ICanvasRenderingContext) => {
    context.fillStyle = "#40c0ff";
    context.fillRect(0, 0, 6, 5);
  };
  const blobUrl = async () => {
    const canvas = new OffscreenCanvas(8, 8);
    const context = canvas.getContext("2d");
    context.globalAlpha = 0.7;
    paint(context as never);
    return URL.createObjectURL(await canvas.convertToBlob());
  };
  return {
    floats: () => raw(Float32Array.from(values(20.123, 1)), TEXTURETYPE_FLOAT),
    halfFloats: () => raw(Uint16Array.from(values(20, 1), B.ToHalfFloat), TEXTURETYPE_HALF_FLOAT),
    flippedBytes: () => raw(Uint8Array.from(values(255, 255)), TEXTURETYPE_UNSIGNED_BYTE, true),
    clearBytes: () => raw(Uint8Array.from(values(255, 0)), TEXTURETYPE_UNSIGNED_BYTE),
    srgbBytes: async () =>
      B.RawTexture.CreateRGBATexture(Uint8Array.from(values(200, 255)), 4, 4, scene, false, false, 2, 0, 0, true),
    canvas: async () => {
      const texture = new B.DynamicTexture("", 8, scene);
      paint(texture.getContext());
      texture.update();
      return texture;
    },
    blobTexture: async () => new B.Texture(await blobUrl(), scene),
    srgbBlobTexture: async () => new B.Texture(await blobUrl(), scene, { useSRGBBuffer: true, invertY: false }),
    blobUrl,
  };
}

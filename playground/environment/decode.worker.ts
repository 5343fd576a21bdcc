import { toCubeFaces, type CubeFaces } from "./panorama.js";
import { readPanorama } from "./readPanorama.js";

export type DecodeReply = CubeFaces | { readonly error: string };

self.onmessage = async ({ data: file }: MessageEvent<File>): Promise<void> => {
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const cube = toCubeFaces(await readPanorama(file.name, bytes));
    self.postMessage(cube, { transfer: cube.faces.map((face) => face.buffer) });
  } catch (error) {
    self.postMessage({
      error: error instanceof RangeError ? "it is too large for this device's memory" : (error as Error).message,
    });
  }
};

import { readOpenExr } from "./openExr.js";
import { toCubeFaces, type CubeFaces } from "./panorama.js";
import { readRadiance } from "./radiance.js";

export type DecodeReply = CubeFaces | { readonly error: string };

self.onmessage = async ({ data: file }: MessageEvent<File>): Promise<void> => {
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const cube = toCubeFaces(/\.exr$/i.test(file.name) ? readOpenExr(bytes) : readRadiance(bytes));
    self.postMessage(cube, { transfer: cube.faces.map((face) => face.buffer) });
  } catch (error) {
    self.postMessage({
      error: error instanceof RangeError ? "it is cut short, damaged or too large" : (error as Error).message,
    });
  }
};

// For the tests of the pictures that a bloom loads, and of the memory that they take.
import * as B from "@babylonjs/core";
import { faultOfPicture } from "../../../dist/tools/tuning/pictures.js";
import { addLamp, darkStage } from "./scenes.js";
import type { EngineChoice, Stage } from "./stage.js";

export { faultOfPicture };

/** Lamps at the left edge and at the top, whose glow would show at the opposite edges if it wrapped round. */
export async function lampsAtEdges(engine?: EngineChoice) {
  const stage = await darkStage(160, 90, engine);
  addLamp(stage.scene, "left", -7.2, -1, 30, 20, 5);
  addLamp(stage.scene, "top", 2, 4, 5, 20, 30);
  return stage;
}

/** Loads a bloom onto the stage's camera, from settings in their stored form. */
export function parseBloomWith({ scene, camera }: Stage, settings: object): B.PostProcess | null {
  const links = { cameraId: camera.id, volumes: [], meshStrengths: [], cameraOverrides: [] };
  const stored = { customType: "BABYLON.MultiGaussianBloomPostProcess", name: "bloom", formatVersion: 1, settings };
  return B.PostProcess.Parse({ ...stored, ...links }, scene, "");
}

/** Red at the lower left, green at the upper left, and black on the right. Its side is 8. */
export function quarters(type: string): string {
  const canvas = Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
  const context = canvas.getContext("2d");
  context.fillRect(0, 0, 8, 8);
  Object.assign(context, { fillStyle: "#0f0" }).fillRect(0, 0, 4, 4);
  Object.assign(context, { fillStyle: "#f00" }).fillRect(0, 4, 4, 4);
  return canvas.toDataURL(type, 1);
}

/** A texture of one lit pixel, whose place follows from the number. */
export function numberedKernel(scene: B.Scene, number: number, side: number): B.RawTexture {
  const bytes = new Uint8Array(4 * side * side);
  const at = 4 * (side * ((7 * number) % side) + ((3 * number) % side));
  return B.RawTexture.CreateRGBATexture(bytes.fill(255, at, at + 4), side, side, scene, false);
}

/** Counts the pictures that the page starts to decode while `work` runs, by either of its two ways. */
export async function decodesDuring(work: () => Promise<unknown>): Promise<number> {
  const { createImageBitmap: createBitmap, Image: ImageClass } = window;
  let count = 0;
  window.createImageBitmap = (...args) => (count++, Reflect.apply(createBitmap, window, args));
  window.Image = new Proxy(ImageClass, { construct: () => (count++, new ImageClass()) });
  await work().finally(() => Object.assign(window, { createImageBitmap: createBitmap, Image: ImageClass }));
  return count;
}

/** While `work` runs, timers of 20 seconds take a tenth of a second. */
export async function withLittlePatience<Result>(work: () => Promise<Result>): Promise<Result> {
  const { setTimeout: setTimer } = window;
  window.setTimeout = ((call, delay, ...rest) => setTimer(call, delay === 20_000 ? 100 : delay, ...rest)) as never;
  return work().finally(() => (window.setTimeout = setTimer));
}

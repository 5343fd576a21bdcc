import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";

export const BACK_ENDS = { webgl2: "WebGL2", webgpu: "WebGPU" } as const;
export type BackEnd = keyof typeof BACK_ENDS;

export async function createEngine(backEnd: BackEnd, canvas: HTMLCanvasElement): Promise<AbstractEngine> {
  // The scene is anti-aliased in the bloom's own target, so the canvas need not be.
  const options = { antialias: false, canvasTabIndex: 0 };
  if (backEnd === "webgl2") return new Engine(canvas, false, options);
  const { WebGPUEngine } = await import("./webgpu.js");
  if (!(await WebGPUEngine.IsSupportedAsync)) throw new Error("This browser has no WebGPU.");
  const engine = new WebGPUEngine(canvas, options);
  await engine.initAsync();
  return engine;
}

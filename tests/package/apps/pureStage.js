// A lamp in the dark, from Babylon's side-effect-free entry. It registers only what it needs without a bloom.
import {
  CreateBox,
  Engine,
  FreeCamera,
  RegisterBufferAlign,
  RegisterStandardEngineExtensions,
  RegisterStandardWebGPUEngineExtensions,
  Scene,
  StandardMaterial,
  Vector3,
  WebGPUEngine,
} from "@babylonjs/core/pure.js";
import { newCanvas } from "./measure.js";

/** The lamp is white, and no brighter. */
export const LOOK = { threshold: 0.2, intensity: 1 };

/** A white picture of one pixel. */
export const WHITE_SVG = `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"><rect width="1" height="1" fill="white"/></svg>`;

async function newEngine() {
  if (location.search !== "?webgpu") {
    RegisterStandardEngineExtensions();
    return new Engine(newCanvas());
  }
  RegisterStandardWebGPUEngineExtensions();
  RegisterBufferAlign();
  const engine = new WebGPUEngine(newCanvas());
  await engine.initAsync();
  return engine;
}

export async function lampScene() {
  const scene = new Scene(await newEngine());
  scene.clearColor.set(0, 0, 0, 1);
  new FreeCamera("camera", new Vector3(0, 0, -10), scene);
  const lamp = CreateBox("lamp", { size: 2 }, scene);
  lamp.position.set(-2, 1, 0);
  lamp.material = new StandardMaterial("lamp", scene);
  lamp.material.emissiveColor.set(1, 1, 1);
  return scene;
}

// A bright lamp in the dark, with Babylon's deep imports only. It imports nothing of the bloom.
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";
import { newCanvas } from "./measure.js";

async function newEngine() {
  if (location.search !== "?webgpu") return new Engine(newCanvas());
  const { WebGPUEngine } = await import("@babylonjs/core/Engines/webgpuEngine.js");
  const engine = new WebGPUEngine(newCanvas());
  await engine.initAsync();
  return engine;
}

export async function lampScene() {
  const scene = new Scene(await newEngine());
  scene.clearColor.set(0, 0, 0, 1);
  new FreeCamera("camera", new Vector3(0, 0, -10), scene);
  const lamp = CreateBox("lamp", {}, scene);
  lamp.position.set(-2, 1, 0);
  lamp.material = new PBRMaterial("lamp", scene);
  lamp.material.emissiveColor.set(20, 20, 20);
  return scene;
}

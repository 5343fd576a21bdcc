import * as B from "@babylonjs/core";
import { MultiGaussianBloomPostProcess, type BloomOptions } from "../../../dist/index.js";
import { Stage, type EngineChoice } from "./stage.js";

/** Wide and strong enough to show in a small view. */
export const LOOK: BloomOptions = { intensity: 0.6, kernelSize: 96 };

export function lampMaterial(scene: B.Scene, ...color: number[]): B.PBRMaterial {
  const material = new B.PBRMaterial("lamp", scene);
  material.albedoColor.set(0, 0, 0);
  material.disableLighting = true;
  material.emissiveColor.set(color[0], color[1] ?? color[0], color[2] ?? color[0]);
  return material;
}

export function addLamp(scene: B.Scene, name: string, x: number, y: number, ...color: number[]): B.Mesh {
  const lamp = B.CreatePlane(name, { size: 1 }, scene);
  lamp.position.set(x, y, 0);
  lamp.material = lampMaterial(scene, ...color);
  return lamp;
}

export async function darkStage(width?: number, height?: number, engine?: EngineChoice): Promise<Stage> {
  const stage = await Stage.open(width, height, engine);
  stage.scene.clearColor.set(0, 0, 0, 1);
  return stage;
}

/** Two lamps, a lit StandardMaterial ball and a lit PBR box before a coloured background, with ACES tone mapping. */
export async function room(width?: number, height?: number, engine?: EngineChoice): Promise<Stage> {
  const stage = await Stage.open(width, height, engine);
  const { scene } = stage;
  scene.clearColor.set(0.1, 0.15, 0.25, 1);
  Object.assign(scene.imageProcessingConfiguration, {
    toneMappingEnabled: true,
    toneMappingType: B.ImageProcessingConfiguration.TONEMAPPING_ACES,
  });
  new B.HemisphericLight("sky", new B.Vector3(0.3, 1, -0.5), scene).intensity = 0.6;
  addLamp(scene, "warm lamp", -1.5, 1, 12, 6, 2);
  addLamp(scene, "cold lamp", 1.8, -1, 1, 4, 9).rotation.z = 0.3;
  const ball = B.CreateSphere("ball", { diameter: 2.5, segments: 12 }, scene);
  ball.position.set(-2, -2, 1);
  ball.material = Object.assign(new B.StandardMaterial("ball", scene), {
    diffuseColor: new B.Color3(0.8, 0.5, 0.4),
    specularColor: B.Color3.Black(),
  });
  const box = B.CreateBox("box", { size: 2 }, scene);
  box.position.set(2.5, 2, 2);
  box.rotation.set(0.4, 0.6, 0);
  box.material = Object.assign(new B.PBRMaterial("box", scene), {
    albedoColor: new B.Color3(0.2, 0.6, 0.3),
    metallic: 0,
    roughness: 0.8,
  });
  return stage;
}

export const addBloom = (stage: Stage, options: BloomOptions = {}) =>
  new MultiGaussianBloomPostProcess("bloom", stage.camera, { ...LOOK, ...options });

/** The room with the bloom and nothing else, or with no bloom for null. */
export async function roomPicture(
  options: BloomOptions | null = {},
  width?: number,
  height?: number,
  prepare?: (stage: Stage) => unknown,
) {
  const stage = await room(width, height);
  await prepare?.(stage);
  if (options) addBloom(stage, options);
  const picture = await stage.settledFrame();
  stage.scene.dispose();
  return picture;
}

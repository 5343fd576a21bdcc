// Saving and loading whole scenes, with no GPU.
import type { AssetContainer } from "@babylonjs/core/assetContainer.js";
import { EngineStore } from "@babylonjs/core/Engines/engineStore.js";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import "@babylonjs/core/Loading/Plugins/babylonFileLoader.js";
import { AppendSceneAsync, LoadAssetContainerAsync, LoadSceneAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { SceneSerializer } from "@babylonjs/core/Misc/sceneSerializer.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { MultiGaussianBloomPostProcess as Bloom } from "../../dist/index.js";
import { nullScene } from "../support/nullScene.js";

const AS_BABYLON = { pluginExtension: ".babylon" };
const urlOf = (file: object) => `data:${JSON.stringify(file)}`;

export const throughJson = (value: unknown) => JSON.parse(JSON.stringify(value));
export const save = (scene: Scene) => throughJson(SceneSerializer.Serialize(scene));
export const load = (file: object) => LoadSceneAsync(urlOf(file), new NullEngine(), AS_BABYLON);
export const append = (file: object, scene: Scene) => AppendSceneAsync(urlOf(file), scene, AS_BABYLON);
export const loadContainer = (file: object, scene: Scene): Promise<AssetContainer> =>
  LoadAssetContainerAsync(urlOf(file), scene, AS_BABYLON);
export const lastBloomOf = ({ postProcesses }: Scene | AssetContainer) => postProcesses.at(-1) as Bloom;

/** Its camera sees nothing, so that no material still compiles when a test ends. */
export function blindScene(...options: Parameters<typeof nullScene>) {
  const made = nullScene(...options);
  made.camera.layerMask = 0;
  return made;
}

/** An app with a camera named as the saved one is, and no bloom. */
export function appScene() {
  const { bloom, ...app } = blindScene();
  bloom.dispose();
  return app;
}

export function disposeEngines(): void {
  for (const engine of [...EngineStore.Instances]) engine.dispose();
}

/** Call at the top of a file. Returns what takes the messages so far. Any that a test does not take make it fail. */
export function watchMessages(): () => string[] {
  const messages: string[] = [];
  const { Warn, Error } = Logger;
  beforeAll(() => void (Logger.Warn = Logger.Error = (message) => messages.push(`${message}`)));
  afterAll(() => void Object.assign(Logger, { Warn, Error }));
  afterEach(() => {
    disposeEngines();
    expect(messages.splice(0)).toEqual([]);
  });
  return () => messages.splice(0);
}

import { SceneSerializer } from "@babylonjs/core/Misc/sceneSerializer.js";
import { blobFileAt } from "../../dist/render/pictures/blobFiles.js";
import { blindScene, save, watchMessages } from "./sceneFiles.js";

watchMessages();

const DATA_URL = `data:application/octet-stream;base64,${btoa("dirt")}`;
const blobUrl = () => URL.createObjectURL(new Blob(["dirt"]));

test("a blob that was never drawn is saved after its URL has been revoked, and is let go with its last bloom", async () => {
  const { scene, bloom } = blindScene();
  const dirtTexture = blobUrl();
  bloom.addVolume({ settings: { dirtTexture } });
  expect(() => save(scene)).toThrow("has yet to load");
  const whileLoading = await SceneSerializer.SerializeAsync(scene);
  URL.revokeObjectURL(dirtTexture);
  bloom.clone();
  bloom.dispose();
  await Promise.resolve();
  for (const file of [whileLoading, save(scene)])
    expect(file.postProcesses[0].volumes[0].settings.dirtTexture).toBe(DATA_URL);
  scene.dispose();
  await Promise.resolve();
  expect(blobFileAt(dirtTexture)).toBeUndefined();
});

test("a blob URL that was dead from the start does not stop a save", async () => {
  const { scene, bloom } = blindScene();
  const url = blobUrl();
  URL.revokeObjectURL(url);
  bloom.dirtTexture = url;
  expect((await SceneSerializer.SerializeAsync(scene)).postProcesses[0].settings.dirtTexture).toBeNull();
  bloom.dirtTexture = null;
  await Promise.resolve();
  expect(blobFileAt(url)).toBeUndefined();
});

test("a scene is not ready until its blobs can be saved without waiting", async () => {
  const { scene, bloom } = blindScene();
  const waitingBefore = scene.getWaitingItemsCount();
  const dirtTexture = blobUrl();
  bloom.dirtTexture = dirtTexture;
  expect(scene.getWaitingItemsCount()).toBe(waitingBefore + 1);
  await new Promise((loaded) => scene.onDataLoadedObservable.addOnce(loaded));
  expect(save(scene).postProcesses[0].settings.dirtTexture).toBe(DATA_URL);
  expect(scene.getWaitingItemsCount()).toBe(waitingBefore);
});

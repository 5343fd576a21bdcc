import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { PassPostProcess } from "@babylonjs/core/PostProcesses/passPostProcess.js";
import { jest } from "@jest/globals";
import { MultiGaussianGlowLayer } from "../../dist/hosts/glowLayer/index.js";
import { MultiGaussianBloomPostProcess as Bloom } from "../../dist/index.js";
import { nullScene } from "../support/nullScene.js";

function setUp() {
  const made = nullScene();
  const meshes = ["lamp", "sign"].map((name) => CreateBox(name, {}, made.scene));
  const layers = () => meshes.map(() => new MultiGaussianGlowLayer("glow", made.scene));
  return { ...made, meshes, layers };
}

type App = ReturnType<typeof setUp>;

/** Each step is followed by more frames than the bloom waits between two looks. */
async function hintsAfter(...steps: ((app: App) => unknown)[]): Promise<string[]> {
  const log = jest.spyOn(Logger, "Log").mockImplementation(() => {});
  const app = setUp();
  for (const step of steps) {
    step(app);
    await app.scene.whenReadyAsync();
    for (let frame = 0; frame < 65; frame++) app.scene.render();
  }
  const hints = log.mock.calls.map(String).filter((line) => line.includes("two blooms"));
  log.mockRestore();
  app.engine.dispose();
  return hints;
}

const reload = ({ camera }: App) => new Bloom("bloom", camera, { intensity: 1 });
const otherCamera = ({ scene, camera }: App) => {
  scene.activeCameras = [camera, new FreeCamera("other", Vector3.Zero(), scene)];
  return scene.activeCameras[1];
};

test("hot reloads give one hint, which names the bloom and what to do", async () => {
  expect(await hintsAfter(() => {}, reload, reload)).toEqual([expect.stringMatching(/named "bloom".*dispose\(\)/)]);
});

test.each<[string, (app: App) => unknown]>([
  ["is attached later", ({ camera, scene }) => camera.attachPostProcess(new Bloom("bloom", null, {}, scene))],
  ["is a glow layer, as the first is", ({ layers }) => layers()],
  [
    "shares two cameras with the first",
    (app) => [app.camera, otherCamera(app)].map((_, i, cameras) => new Bloom("both", cameras)),
  ],
  [
    "picks the same mesh as the first",
    ({ camera, meshes }) =>
      meshes.map(() => new Bloom("pick", camera, { defaultMeshStrength: 0 }).setMeshStrength(meshes[0], 2)),
  ],
])("there is one hint if the second %s", async (_, step) => {
  expect(await hintsAfter(step)).toHaveLength(1);
});

test.each<[string, (app: App) => unknown]>([
  ["has another name", ({ camera }) => new Bloom("second", camera)],
  ["is on another camera", (app) => new Bloom("bloom", otherCamera(app))],
  ["is made just before the first is disposed", (app) => [reload(app), app.bloom.dispose()]],
  ["is off", ({ camera }) => new Bloom("bloom", camera, { enabled: false })],
  ["is a clone", ({ bloom }) => bloom.clone()],
  ["is another kind of post-process", ({ camera }) => new PassPostProcess("bloom", 1, camera)],
  ["is a glow layer, and the first is not", ({ scene }) => new MultiGaussianGlowLayer("bloom", scene)],
  [
    "is a layer that includes other meshes",
    ({ layers, meshes }) => layers().forEach((layer, i) => layer.addIncludedOnlyMesh(meshes[i])),
  ],
  [
    "is a layer whose selector chooses",
    ({ layers }) => layers().forEach((layer) => (layer.customEmissiveColorSelector = () => {})),
  ],
  [
    "picks other meshes than the first",
    ({ camera, meshes }) =>
      meshes.map((mesh) => new Bloom("pick", camera, { defaultMeshStrength: 0 }).setMeshStrength(mesh, 2)),
  ],
])("there is no hint if the second %s", async (_, step) => {
  expect(await hintsAfter(step)).toEqual([]);
});

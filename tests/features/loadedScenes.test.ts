import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import "@babylonjs/core/Meshes/instancedMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { ParticleSystem } from "@babylonjs/core/Particles/particleSystem.js";
import "@babylonjs/core/Particles/particleSystemComponent.js";
import { BlackAndWhitePostProcess } from "@babylonjs/core/PostProcesses/blackAndWhitePostProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import fc from "fast-check";
import { coreOf } from "../../dist/hosts/core/bloomControls.js";
import type { MultiGaussianBloomPostProcess as Bloom } from "../../dist/index.js";
import { append, appScene, blindScene, disposeEngines, lastBloomOf, load } from "./sceneFiles.js";
import { loadContainer, save, watchMessages } from "./sceneFiles.js";

const takeMessages = watchMessages();

type Thing = TransformNode | FreeCamera | ParticleSystem;

/** The tests tell things apart by a number that Babylon saves. The app's are below 0. */
const numberOf = (thing: Thing) => ("position" in thing ? thing.position.x : thing.emitRate);

const anyId = fc.constantFrom<unknown>("lamp", "lamp", "camera", "", "5", 5, 0, undefined, null, NaN, "a/b#0");
const anyThings = fc.array(
  fc.record({
    kind: fc.constantFrom("mesh", "instance", "instance", "node", "camera", "particles"),
    name: anyId,
    id: fc.option(anyId, { nil: "the name" }),
    pick: fc.nat(),
    fate: fc.constantFrom("saved", "saved", "saved", "saved", "unsaved", "disposed", "plain"),
  }),
  { minLength: 3, maxLength: 12 },
);
type Recipe = (typeof anyThings extends fc.Arbitrary<infer List> ? List : never)[number];

function makeThings(scene: Scene, recipes: Recipe[], sign: number): Thing[] {
  const sources: Mesh[] = [];
  return recipes.map(({ kind, name: anyName, id, pick, fate }, index) => {
    const name = anyName as string;
    const makers = {
      mesh: () => sources[sources.push(CreateBox(name, {}, scene)) - 1],
      instance: () => sources[pick % sources.length]?.createInstance(name) ?? makers.mesh(),
      node: () => new TransformNode(name, scene),
      camera: () => Object.assign(new FreeCamera(name, Vector3.Zero(), scene), { layerMask: 0 }),
      particles: () => Object.assign(new ParticleSystem(name, 1, scene), { preventAutoStart: true }),
    };
    const thing: Thing = makers[kind]();
    if (id !== "the name") thing.id = id as string;
    if ("position" in thing) thing.position.x = sign * (index + 1);
    else thing.emitRate = sign * (index + 1);
    return Object.assign(thing, { doNotSerialize: fate === "unsaved" });
  });
}

function decorate(bloom: Bloom, thing: Thing): void {
  const number = numberOf(thing);
  if (thing instanceof FreeCamera) {
    thing.attachPostProcess(bloom);
    return bloom.setCameraOverrides(thing, { intensity: number });
  }
  bloom.setMeshStrength(thing, number);
  bloom.setMeshEmission(thing, [number, 0, 0]);
  if ("subMeshes" in thing) bloom.addVolume({ mesh: thing as Mesh, settings: { intensity: number } });
}

/** Each value that the bloom holds for a thing, beside that thing's number. */
function holdingsOf(bloom: Bloom): string[] {
  const {
    things: { strengths, emissions },
    volumes,
    scene,
  } = coreOf(bloom);
  const pairs: [string, object, number][] = [
    ...[...strengths.values].map(([thing, factor]) => ["strength", thing, factor] as never),
    ...[...emissions.values].map(([thing, [red]]) => ["emission", thing, red] as never),
    ...volumes.list.map(({ mesh, settings }) => ["volume", mesh, settings.intensity] as never),
    ...[...volumes.overrides].map(([camera, { intensity }]) => ["overrides", camera, intensity] as never),
    ...scene.cameras
      .filter(({ _postProcesses }) => _postProcesses.includes(bloom))
      .map((camera) => ["attached", camera, camera.position.x] as never),
  ];
  return pairs.map(([what, thing, value]) => `${numberOf(thing as Thing)} has ${what} ${value}`).sort();
}

const WAYS = {
  load: (file: object) => load(file),
  append: async (file: object, app: Scene) => (await append(file, app), app),
  container: async (file: object, app: Scene) => ((await loadContainer(file, app)).addAllToScene(), app),
};

test.each(Object.entries(WAYS))("by %s, each thing of a random scene gets back what it had", async (_, open) => {
  const property = fc.asyncProperty(anyThings, anyThings, async (recipes, ofApp) => {
    const { scene, bloom } = blindScene();
    const things = makeThings(scene, recipes, 1);
    things.forEach((thing, index) => recipes[index].fate === "plain" || decorate(bloom, thing));
    things.forEach((thing, index) => recipes[index].fate === "disposed" && thing.dispose());
    scene.render();
    const clone = bloom.clone();
    expect(holdingsOf(clone)).toEqual(holdingsOf(bloom));
    clone.dispose();

    const app = appScene();
    app.camera.position.x = -100;
    makeThings(app.scene, ofApp, -1);
    const loaded = await open(save(scene), app.scene);
    const { meshes, transformNodes, cameras, particleSystems } = loaded;
    const brought = [...meshes, ...transformNodes, ...cameras, ...particleSystems].map(numberOf);
    const wanted = holdingsOf(bloom).filter((holding) => brought.includes(parseInt(holding)));
    expect(holdingsOf(lastBloomOf(loaded))).toEqual(wanted);
    // The app's things are in the second file, beside records that are still waiting.
    expect(holdingsOf(lastBloomOf(await load(save(loaded))))).toEqual(wanted);
    disposeEngines();
  });
  await fc.assert(property, { seed: 20_270_101, numRuns: process.env.SWEEP === "all" ? 600 : 25 });
});

function savedRoom() {
  const { scene, camera, bloom } = blindScene();
  scene.imageProcessingConfiguration.exposure = 2;
  bloom.setMeshStrength(CreateBox("lamp", {}, scene), 7);
  return { scene, camera, bloom };
}

describe("an asset container", () => {
  async function setUp() {
    const { scene, camera } = appScene();
    const lamp = CreateBox("lamp", {}, scene);
    const state = () => ({
      exposure: scene.imageProcessingConfiguration.exposure,
      listed: scene.postProcesses.length,
      saved: save(scene).postProcesses.length,
      onAppsCamera: camera._postProcesses.length,
      onAppsLamp: lamp.onDisposeObservable.hasObservers(),
    });
    const before = state();
    const container = await loadContainer(save(savedRoom().scene), scene);
    const added = { ...before, exposure: 2, listed: 1, saved: 1 };
    return { scene, container, bloom: lastBloomOf(container), state, before, added };
  }

  test("changes nothing until it is added, and nothing once it is removed", async () => {
    const { scene, container, bloom, state, before, added } = await setUp();
    scene.render();
    expect(state()).toEqual(before);
    for (let round = 0; round < 2; round++) {
      container.addAllToScene();
      expect(state()).toEqual(added);
      expect([bloom.getCamera() === container.cameras[0], bloom.getMeshStrength(container.meshes[0])]).toEqual([
        true,
        7,
      ]);
      container.removeAllFromScene();
      expect(state()).toEqual(before);
    }
  });

  test("leaves an exposure that the app has set since", async () => {
    const { scene, container } = await setUp();
    container.addAllToScene();
    scene.imageProcessingConfiguration.exposure = 3;
    container.removeAllFromScene();
    expect(scene.imageProcessingConfiguration.exposure).toBe(3);
  });

  test.each(["removeAllFromScene", "dispose"])("hands the exposure to the next level at %s", async (method) => {
    const { scene, container } = await setUp();
    const level = savedRoom().scene;
    level.imageProcessingConfiguration.exposure = 0.1;
    const next = await loadContainer(save(level), scene);
    container.addAllToScene();
    expect(lastBloomOf(next).serialize().imageProcessing).toEqual({ _exposure: 0.1 });
    next.addAllToScene();
    container[method]();
    expect(scene.imageProcessingConfiguration.exposure).toBe(0.1);
    expect(lastBloomOf(next).serialize().imageProcessing).toEqual({ _exposure: 0.1 });
    next[method]();
    expect(scene.imageProcessingConfiguration.exposure).toBe(1);
  });

  test("brings its bloom with its camera, and not with its meshes alone", async () => {
    const { scene, container, state, before, added } = await setUp();
    container.addToScene((entity) => entity === container.meshes[0]);
    scene.render();
    expect(state()).toEqual(before);
    scene.addCamera(container.cameras[0]);
    scene.render();
    expect(state()).toEqual(added);
  });

  test.each(["container", "scene"])("that was never added takes its bloom along when the %s goes", async (owner) => {
    const made = await setUp();
    made[owner].dispose();
    expect(made.scene.getEngine().postProcesses.length).toBe(0);
    expect(Object.hasOwn(made.scene.imageProcessingConfiguration, "prepareDefines")).toBe(false);
  });
});

test("a loaded bloom keeps its place among its camera's other passes", async () => {
  const { scene, camera } = savedRoom();
  new BlackAndWhitePostProcess("grey", 1, camera);
  const loaded = await load(save(scene));
  expect(loaded.activeCamera._postProcesses.map((pass) => pass?.name)).toEqual(["bloom", "grey"]);
});

test("a file that did not bring its bloom's camera leaves the app's alone, and says so", async () => {
  const { scene, camera } = savedRoom();
  camera.doNotSerialize = true;
  const app = appScene();
  await append(save(scene), app.scene);
  app.scene.render();
  expect(app.camera._postProcesses.length).toBe(0);
  expect(takeMessages()).toEqual([expect.stringContaining('the file of "bloom" did not bring its camera')]);
});

test("a cameraId that was changed by hand wins, even for one of the app's cameras", async () => {
  const file = save(savedRoom().scene);
  const app = appScene();
  app.camera.id = file.postProcesses[0].cameraId = "main";
  await append(file, app.scene);
  expect(app.scene.cameras.map((camera) => camera._postProcesses.length)).toEqual([1, 0]);
});

test("a link to a mesh that the app makes for itself is saved again unchanged", async () => {
  const [source, app] = [blindScene(), appScene()];
  const [hero] = [source, app].map(({ scene }) =>
    Object.assign(CreateBox("hero", {}, scene), { doNotSerialize: true }),
  );
  source.bloom.setMeshStrength(hero, 3);
  await append(save(source.scene), app.scene);
  const link = { kind: "mesh", id: "hero", nth: 0 };
  expect(save(app.scene).postProcesses[0].meshStrengths).toEqual([{ link, factor: 3 }]);
});

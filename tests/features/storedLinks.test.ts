import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { EngineStore } from "@babylonjs/core/Engines/engineStore.js";
import "@babylonjs/core/Loading/Plugins/babylonFileLoader.js";
import { LoadSceneAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import "@babylonjs/core/Meshes/instancedMesh.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { SceneSerializer } from "@babylonjs/core/Misc/sceneSerializer.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import fc from "fast-check";
import { coreOf } from "../../dist/hosts/core/bloomControls.js";
import type { MultiGaussianBloomPostProcess as Bloom } from "../../dist/index.js";
import { blindScene } from "./sceneFiles.js";

afterEach(() => [...EngineStore.Instances].forEach((engine) => engine.dispose()));

const parse = (stored: unknown, scene: Scene) =>
  PostProcess.Parse(JSON.parse(JSON.stringify(stored)), scene, "") as Bloom;

async function saveAndLoad(scene: Scene): Promise<Bloom> {
  const text = JSON.stringify(SceneSerializer.Serialize(scene));
  const loaded = await LoadSceneAsync(`data:${text}`, scene.getEngine(), { pluginExtension: ".babylon" });
  loaded.render();
  return loaded.postProcesses[0] as Bloom;
}

/** The tests tell things apart by where they stand. */
const placed = <Thing extends TransformNode>(thing: Thing, x: number): Thing => ((thing.position.x = x), thing);

/** Each strength, by the place of the thing that has it. */
const strengthsOf = (bloom: Bloom) =>
  Object.fromEntries(
    [...coreOf(bloom).things.strengths.values].map(([thing, factor]) => [(thing as TransformNode).position.x, factor]),
  );

/** Instances at 0 to 5, made in turn from two meshes. */
function sixCopies(scene: Scene, afterEach = () => {}) {
  const sources = [CreateBox("a", {}, scene), CreateBox("b", {}, scene)];
  return [0, 1, 2, 3, 4, 5].map((x) => {
    const copy = placed(sources[x % 2].createInstance("copy"), x);
    afterEach();
    return copy;
  });
}

describe("among things that share an id", () => {
  test.each([0, 1, 2, 3, 4, 5])("what instance %i has stays with it in a saved scene", async (x) => {
    const { scene, bloom } = blindScene();
    const copy = sixCopies(scene)[x];
    bloom.setMeshStrength(copy, 7);
    bloom.setMeshEmission(copy, "#ff0000");
    bloom.addVolume({ mesh: copy, settings: { intensity: 2 } });
    const loaded = await saveAndLoad(scene);
    const {
      things: { emissions },
      volumes,
    } = coreOf(loaded);
    expect(strengthsOf(loaded)).toEqual({ [x]: 7 });
    expect([...emissions.values.keys(), volumes.list[0].mesh]).toMatchObject([
      { position: { x } },
      { position: { x } },
    ]);
  });

  test("a link waits for its own instance while the others arrive", () => {
    const source = blindScene();
    source.bloom.setMeshStrength(sixCopies(source.scene)[4], 7);
    const { scene } = blindScene();
    const loaded = parse(source.bloom.serialize(), scene);
    sixCopies(scene, () => scene.render());
    expect(strengthsOf(loaded)).toEqual({ 4: 7 });
  });

  test("a link with no path, as older releases wrote it, counts in the scene's order", () => {
    const { scene, bloom } = blindScene();
    sixCopies(scene);
    const meshStrengths = [{ link: { kind: "mesh", id: "copy", nth: 3 }, factor: 7 }];
    expect(strengthsOf(parse({ ...bloom.serialize(), meshStrengths }, scene))).toEqual({ 3: 7 });
  });

  test("a link whose id is a number or is missing, as older releases wrote it, finds its mesh", () => {
    const { scene, bloom } = blindScene();
    [5, undefined].forEach((name, x) => placed(CreateBox(name as never, {}, scene), x));
    const meshStrengths = [5, undefined].map((id) => ({ link: { kind: "mesh", id, nth: 0 }, factor: 7 }));
    expect(strengthsOf(parse({ ...bloom.serialize(), meshStrengths }, scene))).toEqual({ 0: 7, 1: 7 });
  });

  test("a camera is found though its twin was not saved", async () => {
    const { scene, bloom } = blindScene();
    const [unsaved, map] = [1, 2].map((x) => new FreeCamera("map", new Vector3(x, 0, 0), scene));
    unsaved.doNotSerialize = true;
    bloom.setCameraOverrides(map, { intensity: 2 });
    const { overrides } = coreOf(await saveAndLoad(scene)).volumes;
    expect([...overrides.keys()].map(({ position }) => position.x)).toEqual([2]);
  });

  test("every strength stays, whatever was made, disposed of or left out of the file", async () => {
    const step = fc.record({
      makes: fc.constantFrom("mesh", "instance", "instance", "node"),
      id: fc.constantFrom("copy", "copy", "lamp"),
      pick: fc.nat(),
      fate: fc.constantFrom("saved", "saved", "saved", "unsaved", "disposed"),
    });
    const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 14 }), async (steps) => {
      const { scene, bloom } = blindScene();
      const meshes = [placed(CreateBox("lamp", {}, scene), -1)];
      const things = steps.map(({ makes, id, pick, fate }, x) => {
        if (makes === "mesh") meshes.push(CreateBox(id, {}, scene));
        const source = meshes[makes === "mesh" ? meshes.length - 1 : pick % meshes.length];
        const thing =
          makes === "mesh" ? source : makes === "node" ? new TransformNode(id, scene) : source.createInstance(id);
        thing.doNotSerialize = fate === "unsaved";
        bloom.setMeshStrength(placed(thing, x), x + 1);
        return thing;
      });
      things.forEach((thing, x) => steps[x].fate === "disposed" && thing.dispose());

      const clone = bloom.clone();
      expect(strengthsOf(clone)).toEqual(strengthsOf(bloom));
      clone.dispose();
      const loaded = await saveAndLoad(scene);
      const { meshes: loadedMeshes, transformNodes } = loaded.getCamera().getScene();
      const places = [...loadedMeshes, ...transformNodes].map(({ position }) => position.x).filter((x) => x >= 0);
      expect(strengthsOf(loaded)).toEqual(Object.fromEntries(places.map((x) => [x, x + 1])));
    });
    await fc.assert(property, { seed: 20_261_226, numRuns: 40 });
  });
});

describe.each([
  ["mesh", (id: string, scene: Scene): TransformNode => CreateBox(id, {}, scene)],
  ["node", (id: string, scene: Scene) => new TransformNode(id, scene)],
])("a link that waits for a %s finds it", (_, make) => {
  function setUp() {
    const source = blindScene();
    source.bloom.setMeshStrength(make("lamp", source.scene), 7);
    const { scene } = blindScene();
    const [other] = [make("other", scene), make("last", scene)];
    const loaded = parse(source.bloom.serialize(), scene);
    scene.render();
    const strengthAfterAFrame = (thing: TransformNode) => (scene.render(), loaded.getMeshStrength(thing));
    return { scene, other, strengthAfterAFrame };
  }

  test("in the frame in which another is removed", () => {
    const { scene, other, strengthAfterAFrame } = setUp();
    const lamp = make("lamp", scene);
    other.dispose();
    expect(strengthAfterAFrame(lamp)).toBe(7);
  });

  test("when it is given its id later", () => {
    const { other, strengthAfterAFrame } = setUp();
    other.id = "lamp";
    expect(strengthAfterAFrame(other)).toBe(7);
  });
});

test("stored volumes of equal priority keep their order, with a mesh or without", () => {
  const { scene, bloom } = blindScene();
  const mesh = CreateBox("room", {}, scene);
  for (const name of "abcd") bloom.addVolume({ name, mesh: "ac".includes(name) ? mesh : null, settings: {} });
  expect(coreOf(bloom.clone()).volumes.list.map(({ name }) => name)).toEqual([..."abcd"]);
});

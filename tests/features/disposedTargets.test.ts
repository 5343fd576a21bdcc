import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import "@babylonjs/core/Meshes/instancedMesh.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { GPUParticleSystem } from "@babylonjs/core/Particles/gpuParticleSystem.js";
import { ParticleSystem } from "@babylonjs/core/Particles/particleSystem.js";
import "@babylonjs/core/Particles/webgl2ParticleSystem.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { coreOf } from "../../dist/hosts/core/bloomControls.js";
import type { StrengthTarget } from "../../dist/index.js";
import { nullScene } from "../support/nullScene.js";

test.each<[string, (scene: Scene) => StrengthTarget]>([
  ["mesh", (scene) => CreateBox("lamp", {}, scene)],
  ["instance", (scene) => CreateBox("source", {}, scene).createInstance("lamp")],
  ["node", (scene) => new TransformNode("lamp", scene)],
  ["particle system", (scene) => new ParticleSystem("lamp", 4, scene)],
  ["GPU particle system", (scene) => new GPUParticleSystem("lamp", { capacity: 4, randomTextureSize: 4 }, scene)],
])("a disposed %s is refused a strength and an emission by name, and nothing is kept", (_, make) => {
  const { scene, bloom } = nullScene();
  const lamp = make(scene);
  bloom.setMeshStrength(lamp, 2);
  lamp.dispose();
  expect(() => bloom.setMeshStrength(lamp, 3)).toThrow('"lamp" has been disposed, so it can have no strength.');
  expect(() => bloom.setMeshEmission(lamp, "#ff0000")).toThrow('"lamp" has been disposed, so it can have no emission.');
  // An app may tidy up in any order.
  bloom.setMeshStrength(lamp, null);
  const {
    things: { strengths, emissions },
    watchesGroups,
  } = coreOf(bloom);
  expect([strengths.values.size, emissions.values.size, watchesGroups]).toEqual([0, 0, false]);
  expect(lamp.onDisposeObservable.hasObservers()).toBe(false);
});

test("what has only left the scene may come back, so it is taken", () => {
  const { scene, bloom } = nullScene();
  const lamp = CreateBox("lamp", {}, scene);
  const sparks = new GPUParticleSystem("sparks", { capacity: 4, randomTextureSize: 4 }, scene);
  scene.removeMesh(lamp);
  scene.removeParticleSystem(sparks);
  for (const thing of [lamp, sparks]) bloom.setMeshStrength(thing, 2);
  expect([lamp, sparks].map((thing) => bloom.getMeshStrength(thing))).toEqual([2, 2]);
});

test("a disposed mesh is refused a volume, but a volume that outlives its mesh can still be changed", () => {
  const { scene, bloom } = nullScene();
  const [cellar, attic] = [CreateBox("cellar", {}, scene), CreateBox("attic", {}, scene)];
  const volume = bloom.addVolume({ mesh: attic, settings: {} });
  cellar.dispose();
  const why = '"cellar" has been disposed, so it can have no volume.';
  expect(() => bloom.addVolume({ mesh: cellar, settings: {} })).toThrow(why);
  expect(() => volume.set({ mesh: cellar, weight: 0 })).toThrow(why);
  expect(coreOf(bloom).volumes.list.map(({ mesh, weight }) => [mesh.name, weight])).toEqual([["attic", 1]]);
  attic.dispose();
  volume.set({ weight: 0.5 });
  expect(coreOf(bloom).volumes.list[0].weight).toBe(0.5);
});

test("a volume goes when its mesh has been disposed and it has faded out, and another mesh brings it back", () => {
  const { scene, camera, bloom } = nullScene({ intensity: 0 });
  const core = coreOf(bloom);
  camera.layerMask = 0;
  const rooms = Array.from({ length: 200 }, (_, x) => CreateBox("room", {}, scene).setAbsolutePosition(new Vector3(x)));
  const [here] = rooms.map((mesh) => bloom.addVolume({ mesh, settings: { intensity: 1 }, blendTime: 0.064 }));
  const afterFrames = (frames: number) => {
    for (let frame = 0; frame < frames; frame++) scene.render();
    return [core.volumes.list.length, core.stateFor(camera).intensity];
  };
  expect(afterFrames(4)).toEqual([200, 1]);
  const held = core.volumes.list;
  for (const room of rooms) room.dispose();
  expect(afterFrames(1)).toEqual([1, 0.75]);
  expect(afterFrames(3)).toEqual([0, 0]);
  expect(held.filter(({ mesh }) => mesh)).toEqual([]);
  here.set({ weight: 0.5, priority: 1 });
  expect(afterFrames(4)).toEqual([0, 0]);
  here.set({ mesh: CreateBox("new room", {}, scene) });
  expect(afterFrames(4)).toEqual([1, 0.5]);
});

test("a disposed camera is refused overrides", () => {
  const { scene, bloom } = nullScene();
  const map = new FreeCamera("map", Vector3.Zero(), scene);
  map.dispose();
  expect(() => bloom.setCameraOverrides(map, {})).toThrow('"map" has been disposed, so it can have no overrides.');
  bloom.setCameraOverrides(map, null);
  expect(coreOf(bloom).volumes.overrides.size).toBe(0);
});

import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import "@babylonjs/core/Meshes/instancedMesh.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { BloomPresets, MultiGaussianBloomPostProcess } from "../../src/index.js";
import { nullScene } from "../support/nullScene.js";

test("under NullEngine it is one post-process, which draws every preset and goes with its scene", async () => {
  const { engine, scene, bloom } = nullScene();
  bloom.setMeshStrength(CreateBox("lamp", {}, scene), 2);
  for (const preset of [...Object.values(BloomPresets), { skipWhenDark: true }]) {
    bloom.reset(preset);
    scene.render();
    expect(bloom._status().plan.passes.length).toBeGreaterThan(0);
  }
  await scene.whenReadyAsync();
  expect(bloom).toBeInstanceOf(PostProcess);
  expect(scene.postProcesses).toEqual([bloom]);
  scene.dispose();
  expect(engine.postProcesses).toEqual([]);
});

test("wrong arguments are named, and leave nothing behind", () => {
  const { scene, camera, bloom } = nullScene();
  expect(() => new MultiGaussianBloomPostProcess("second", camera, { knee: 2 })).toThrow("knee must be");
  expect(() => new MultiGaussianBloomPostProcess("second", scene as never)).toThrow(
    "camera must be a camera, a list of cameras or null, not a Scene.",
  );
  expect(() => new MultiGaussianBloomPostProcess("second", [camera, nullScene().camera])).toThrow("one scene");
  expect(() => bloom.setMeshStrength("lamp" as never, 1)).toThrow("a mesh, a node or a particle system");
  expect(() => bloom.setMeshStrength(CreateBox("lamp", {}, scene), -1)).toThrow("the strength of lamp");
  expect(scene.postProcesses.map(({ name }) => name)).toEqual(["bloom"]);
});

test("a strength can be read back, and a wrong emission or a wrong number of samples is named", () => {
  const { scene, camera, bloom } = nullScene();
  const lamp = CreateBox("lamp", {}, scene);
  const instance = lamp.createInstance("instance");
  bloom.setMeshStrength(lamp, 0);
  expect([lamp, instance].map((mesh) => bloom.getMeshStrength(mesh))).toEqual([0, null]);
  lamp.dispose();
  expect(bloom.getMeshStrength(lamp)).toBeNull();
  expect(() => bloom.getMeshStrength(undefined)).toThrow("a mesh, a node or a particle system");
  expect(() => bloom.setMeshEmission(CreateBox("sign", {}, scene), "orange")).toThrow("the emission of sign must be");
  expect(() => new MultiGaussianBloomPostProcess("second", camera, { samples: 0 })).toThrow("samples must be");
  expect(scene.postProcesses).toEqual([bloom]);
});

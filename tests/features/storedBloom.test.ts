import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import "@babylonjs/core/Loading/Plugins/babylonFileLoader.js";
import { LoadSceneAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import type { MultiGaussianBloomPostProcess } from "../../dist/index.js";
import { coreOf } from "../../dist/hosts/core/bloomControls.js";
import { importPaths } from "../../dist/settings/errors.js";
import { anyOptions } from "../support/arbitraries.js";
import { nullScene } from "../support/nullScene.js";

const throughJson = (value: unknown) => JSON.parse(JSON.stringify(value));
const parse = (stored: unknown, scene) =>
  PostProcess.Parse(throughJson(stored), scene, "") as MultiGaussianBloomPostProcess;

test("Parse and clone keep any settings, and the cameras", () => {
  const { bloom, scene, camera } = nullScene();
  const second = new FreeCamera("second", Vector3.Zero(), scene);
  second.attachPostProcess(bloom);
  bloom.samples = 1;
  fc.assert(
    fc.property(anyOptions, (options) => {
      bloom.reset({ ...options, dirtTexture: null });
      for (const copy of [parse(bloom.serialize(), scene), bloom.clone()]) {
        expect(copy.settings).toEqual(bloom.settings);
        expect(copy.getCamera()).toBe(camera);
        expect(second._postProcesses).toContain(copy);
        copy.dispose();
      }
    }),
    { numRuns: 30 },
  );
});

test("what refers to a mesh that is not loaded yet is kept, and applies when that comes", () => {
  const source = nullScene();
  const lamp = CreateBox("lamp", {}, source.scene);
  source.bloom.setMeshStrength(lamp, 4);
  source.bloom.addVolume({ mesh: lamp, settings: { intensity: 2 } });
  const stored = source.bloom.serialize();

  const { scene, camera } = nullScene();
  const loaded = parse(stored, scene);
  expect(loaded.serialize()).toMatchObject({ volumes: stored.volumes, meshStrengths: stored.meshStrengths });
  const late = CreateBox("lamp", {}, scene);
  scene.render();
  expect([coreOf(loaded).things.strengths.ofMesh(late), coreOf(loaded).stateFor(camera).intensity]).toEqual([4, 2]);
});

test("the image processing comes back to a scene that has none of its own", () => {
  const source = nullScene();
  Object.assign(source.scene.imageProcessingConfiguration, { exposure: 2, toneMappingEnabled: true });
  const [fresh, tuned] = [nullScene().scene, nullScene().scene];
  tuned.imageProcessingConfiguration.contrast = 3;
  for (const scene of [fresh, tuned]) parse(source.bloom.serialize(), scene);
  expect(
    [fresh, tuned].map(({ imageProcessingConfiguration: { exposure, toneMappingEnabled, contrast } }) => [
      exposure,
      toneMappingEnabled,
      contrast,
    ]),
  ).toEqual([
    [2, true, 1],
    [1, false, 3],
  ]);
});

// The fixture is never written again: users' files look like it.
test("the scene stored in format 1 opens whole", async () => {
  const text = readFileSync("tests/features/fixtures/scene-format-1.babylon", "utf8");
  const scene = await LoadSceneAsync(`data:${text}`, nullScene().engine, { pluginExtension: ".babylon" });
  const bloom = scene.postProcesses[0] as MultiGaussianBloomPostProcess;
  const { settings, volumes, meshStrengths, cameraOverrides, cameras } = JSON.parse(text).postProcesses[0];
  expect(bloom.settings).toMatchObject(settings);
  expect(bloom.serialize()).toMatchObject({ volumes, meshStrengths, cameraOverrides, cameras });
  expect(scene.imageProcessingConfiguration.exposure).toBe(1.25);
  expect(bloom.getCamera().name).toBe("camera");
  scene.render();
  expect(coreOf(bloom).things.strengths.ofMesh(scene.getMeshByName("lamp"))).toBe(3);
  expect(coreOf(bloom).stateFor(bloom.getCamera())).toMatchObject({ intensity: 1.5, kernelSize: 96, threshold: 0.5 });
});

test("emissions are saved like strengths, and samples only once they have been set", () => {
  const { bloom, scene } = nullScene();
  const lamp = CreateBox("lamp", {}, scene);
  expect(bloom.serialize()).not.toHaveProperty("samples");
  expect(bloom.clone().serialize()).not.toHaveProperty("samples");
  bloom.setMeshEmission(lamp, "#ff0000");
  bloom.samples = 1;
  const stored = throughJson(bloom.serialize());
  expect(stored).toMatchObject({ samples: 1, meshEmissions: [{ link: { id: "lamp" }, color: [1, 0, 0] }] });
  const copy = parse(stored, scene);
  expect(coreOf(copy).things.emissions.own(lamp)).toEqual([1, 0, 0]);
  expect(copy.serialize()).toMatchObject({ samples: 1, meshEmissions: stored.meshEmissions });
});

test("a whole look in a volume stores an optional effect's settings only where they override something", async () => {
  await Promise.all([import("../../dist/effects/ghosts/index.js"), import("../../dist/effects/convolution/index.js")]);
  const { bloom, camera } = nullScene();
  bloom.addVolume({ settings: bloom.settings });
  bloom.setCameraOverrides(camera, bloom.settings);
  bloom.addVolume({ settings: { haloIntensity: 0 } });
  const optionalKeys = () => {
    const { volumes, cameraOverrides } = bloom.serialize();
    return [...volumes, ...cameraOverrides].map(({ settings }) =>
      Object.keys(settings).filter((name) => importPaths.has(name)),
    );
  };
  expect(optionalKeys()).toEqual([[], ["haloIntensity"], []]);
  bloom.ghostIntensity = 1;
  expect(optionalKeys()).toEqual([["ghostIntensity"], ["haloIntensity"], ["ghostIntensity"]]);
});

// This file imports ghosts only in its last test.
import { Animation } from "@babylonjs/core/Animations/animation.js";
import { AnimationGroup } from "@babylonjs/core/Animations/animationGroup.js";
import { NodeRenderGraph } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraph.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { coreOf, type BloomControls } from "../../dist/hosts/core/bloomControls.js";
import { NodeRenderGraphMultiGaussianBloomBlock as Block } from "../../dist/hosts/frameGraph/index.js";
import { appScene, blindScene, disposeEngines, lastBloomOf, load, save } from "./sceneFiles.js";
import { throughJson, watchMessages } from "./sceneFiles.js";

const takeMessages = watchMessages();

function furnish(bloom: BloomControls, scene: Scene): void {
  const lamp = scene.getMeshByName("lamp");
  bloom.set({ intensity: 0.7, dirtTexture: new Texture("dirt.png", scene) });
  bloom.setMeshStrength(lamp, 3);
  bloom.setMeshEmission(lamp, "#ff0000");
  bloom.addVolume({ mesh: lamp, settings: { kernelSize: 20 } });
  bloom.setCameraOverrides(scene.activeCamera, { threshold: 2 });
}

/** Babylon sets materials, parents and animations after it has parsed the post-processes. */
function savedScene() {
  const { scene, bloom } = blindScene();
  const lamp = CreateBox("lamp", {}, scene);
  Object.assign(lamp, { material: new StandardMaterial("paint", scene), parent: new TransformNode("pole", scene) });
  const sway = new Animation("sway", "position.x", 1, Animation.ANIMATIONTYPE_FLOAT);
  sway.setKeys([0, 1].map((frame) => ({ frame, value: 0 })));
  new AnimationGroup("wind", scene).addTargetedAnimation(sway, lamp);
  Object.assign(scene.imageProcessingConfiguration, { exposure: 2, vignetteColor: new Color4(1, 0, 0, 1) });
  Object.assign(bloom, { samples: 1, clearColor: new Color4(0, 0, 0, 1) });
  furnish(bloom, scene);
  return save(scene);
}

function savedGraph() {
  const { scene } = appScene();
  CreateBox("lamp", {}, scene);
  const graph = new NodeRenderGraph("graph", scene);
  const blocks = ["bloom", "next"].map((name) => new Block(name, graph.frameGraph, scene));
  furnish(blocks[0].task, scene);
  blocks[0].output.connectTo(blocks[1].source, true);
  graph.attachedBlocks.push(...blocks);
  return throughJson(graph.serialize());
}

/** Each opens a file that holds `stored`, checks that the rest is whole, and gives the bloom and its host. */
const HOSTS = {
  "post-process": () => {
    const file = savedScene();
    const open = async (stored: object) => {
      const scene = await load({ ...file, postProcesses: [stored] });
      const { material, parent } = scene.getMeshByName("lamp");
      expect([material?.name, parent?.name, scene.animationGroups.length]).toEqual(["paint", "pole", 1]);
      return { scene, host: lastBloomOf(scene), bloom: lastBloomOf(scene) as BloomControls };
    };
    return { sound: file.postProcesses[0], open, babylonReads: ["customType"] };
  },
  block: () => {
    const file = savedGraph();
    const open = async (stored: object) => {
      const { scene } = appScene();
      CreateBox("lamp", {}, scene);
      const graph = NodeRenderGraph.Parse(
        { ...file, blocks: [{ ...stored, id: file.blocks[0].id }, file.blocks[1]] },
        scene,
      );
      // A graph fetches its own shaders, which Jest allows only while a test runs.
      await new Promise((wake) => setTimeout(wake));
      const [host, next] = graph.attachedBlocks as Block[];
      expect(next.source.connectedPoint === host.output).toBe(true);
      return { scene, host, bloom: host.task as BloomControls };
    };
    return { sound: file.blocks[0], open, babylonReads: ["customType", "id", "inputs"] };
  },
};

const lamp = { kind: "mesh", id: "lamp", nth: 0 };
const camera = { kind: "camera", id: "camera", nth: 0 };

/** Its header alone. */
const HUGE_PNG = "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAPoAAAD6ACAYAAAA=";

/** With a part of the message. */
const DAMAGE: [object, string][] = [
  [{ formatVersion: 2, lenses: [{ blades: 5 }] }, "saved in format version 2, and this release reads up to 1. Update"],
  [{ formatVersion: "one" }, "formatVersion must be"],
  [{ settings: { ghostIntensity: 1, haloIntensity: 2 } }, 'need import "babylonjs-multi-gaussian-bloom/ghosts"'],
  [{ settings: { knee: 9, shimmer: 1 } }, "knee must be"],
  [{ settings: "bright" }, "settings must be an object"],
  [{ settings: { dirtTexture: { name: 5 } } }, "the stored dirtTexture cannot be used: texture.name must be a string"],
  [{ settings: { dirtTexture: { name: "a", base64String: {} } } }, "texture.base64String must be a data URL"],
  [{ settings: { dirtTexture: { name: "a", pixels: { width: 9, height: 9, type: 0, data: "" } } } }, "do not match"],
  [{ settings: { dirtTexture: { name: "a", base64String: HUGE_PNG } } }, "it is 16000×16000, and the limit is"],
  [{ volumes: [{ settings: {}, weight: 3 }] }, "weight must be"],
  [{ volumes: [{ link: lamp, name: "mist", settings: { intensity: 1, glareIntensity: 2 } }] }, "/convolution"],
  [{ volumes: 5 }, "volumes must be a list"],
  [{ meshStrengths: [{ factor: 1 }] }, "each link of the meshStrengths must be"],
  [{ meshStrengths: [{ link: camera, factor: 1 }] }, "of a mesh or node or particles"],
  [{ meshEmissions: [{ link: lamp, color: [1, 0] }] }, "a mesh's emission must be"],
  [{ cameraOverrides: [{ link: camera, settings: { preserveColors: true } }] }, "preserveColors cannot be set"],
];

function pathsIn(value: unknown, path: string[] = []): string[][] {
  const parts = value && typeof value === "object" ? Object.entries(value) : [];
  return parts.flatMap(([key, part]) => [[...path, key], ...pathsIn(part, [...path, key])]);
}

describe.each(Object.entries(HOSTS))("a stored %s", (_, prepare) => {
  test.each(DAMAGE)("with %j loads, names the cause once, and saves that again", async (damage, cause) => {
    const { sound, open } = prepare();
    const { scene, host, bloom } = await open({ ...sound, ...damage });
    scene.render();
    const clone = host.clone();
    for (const each of [host, clone]) expect(throughJson(each.serialize())).toMatchObject(damage);
    expect(takeMessages()).toEqual([expect.stringContaining(cause)]);
    // What was not damaged is in use.
    const { strengths, emissions } = coreOf(bloom).things;
    expect("settings" in damage ? strengths.values.size + emissions.values.size : bloom.intensity).toBe(
      "settings" in damage ? 2 : 0.7,
    );
    expect(scene.textures.length).toBe("settings" in damage ? 0 : 1);
  });

  test("gives up a value that it kept when the app sets another, or resets it", async () => {
    const { sound, open } = prepare();
    const { host, bloom } = await open({ ...sound, settings: { knee: 9, shimmer: 1 } });
    bloom.knee = 0.1;
    expect(host.serialize()).toMatchObject({ settings: { knee: 0.1, shimmer: 1 } });
    bloom.reset();
    expect(host.serialize()).not.toHaveProperty("settings.shimmer");
    expect(takeMessages()).toHaveLength(1);
  });

  test("that is damaged at random leaves the rest whole, draws, is saved again, and leaves nothing", async () => {
    const { sound, open, babylonReads } = prepare();
    const paths = pathsIn(sound).filter(([key]) => !babylonReads.includes(key));
    const pathsUnder = (key: string) => fc.constantFrom(...paths.filter((path) => path[0] === key));
    const ours = Object.keys(sound).filter((key) => paths.filter((path) => path[0] === key).length > 1);
    const anyPath = fc.oneof(fc.constantFrom(...paths), fc.constantFrom(...ours).chain(pathsUnder));
    const odd = [undefined, null, -1, 1e9, "", true, [], {}, [null], { toString: 1 }, JSON.parse('{"__proto__":{}}')];
    const anyValue = fc.oneof(fc.constantFrom(...odd), fc.jsonValue({ maxDepth: 2 }));
    const anyDamage = fc.array(fc.tuple(anyPath, anyValue), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(anyDamage, async (damage) => {
      const stored = throughJson(sound);
      for (const [path, value] of damage) {
        const owner = path.slice(0, -1).reduce((part, key) => part?.[key], stored);
        if (owner && typeof owner === "object") owner[path.at(-1)] = structuredClone(value);
      }
      const first = await open(throughJson(stored));
      first.scene.render();
      const messages = takeMessages();
      expect(messages.length).toBeLessThanOrEqual(1);
      for (const message of messages) expect(message).toMatch(/^Bloom: the stored bloom .* was loaded in part/);
      const second = await open(throughJson(first.host.serialize()));
      expect(second.bloom.settings).toEqual(first.bloom.settings);
      // What could not be used is saved again, and so is named again. Babylon's own keys repair two kinds of damage.
      const isRepaired = damage.some(([path]) => path[0] === "outputs" || path.join() === "cameras");
      if (takeMessages().length !== messages.length) expect(isRepaired).toBe(true);
      first.host.dispose();
      expect(first.scene.textures.length).toBe(0);
      disposeEngines();
    });
    await fc.assert(property, { seed: 20_270_102, numRuns: process.env.SWEEP === "all" ? 2500 : 60 });
  });
});

test.each([
  [{ cameras: 5 }, "cameras must be a list"],
  [{ samples: "many" }, "samples must be"],
  [{ clearColor: 3 }, "clearColor must be a list of 4 numbers"],
  [{ imageProcessing: { _exposure: "high" } }, "imageProcessing._exposure must be a number"],
])("a stored post-process with %j is on its camera all the same", async (damage, cause) => {
  const { sound, open } = HOSTS["post-process"]();
  const { scene, host } = await open({ ...sound, ...damage });
  expect(scene.activeCamera._postProcesses.includes(host)).toBe(true);
  expect(takeMessages()).toEqual([expect.stringContaining(cause)]);
});

test("parsed textures go with their bloom, or with the last clone that uses them", () => {
  const [stored] = savedScene().postProcesses;
  const { scene } = appScene();
  for (let round = 0; round < 20; round++) PostProcess.Parse(stored, scene, "").dispose();
  expect(scene.textures.length).toBe(0);
  const parsed = PostProcess.Parse(stored, scene, "");
  const clone = parsed.clone();
  parsed.dispose();
  expect(scene.textures.length).toBe(1);
  clone.dispose();
  expect(scene.textures.length).toBe(0);
});

test("a scene with ghosts keeps them without that import, and uses them once it comes", async () => {
  const file = JSON.parse(readFileSync("tests/features/fixtures/scene-with-lenses-format-1.babylon", "utf8"));
  const [{ settings, volumes }] = file.postProcesses;
  const bloom = lastBloomOf(await load({ ...file, materials: [] }));
  expect(takeMessages()).toEqual([expect.stringMatching(/\/ghosts"[^]*\/convolution"|\/convolution"[^]*\/ghosts"/)]);
  expect(bloom.serialize()).toMatchObject({ settings, volumes });
  await import("../../dist/effects/ghosts/index.js");
  expect(bloom.ghostIntensity).toBe(settings.ghostIntensity);
  expect(coreOf(bloom).volumes.list[0].settings).toEqual({ ghostIntensity: 1 });
  expect(bloom.serialize()).toMatchObject({ settings, volumes });
});

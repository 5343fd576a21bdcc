import { NodeRenderGraph } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraph.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { effect, reactive, ref } from "@vue/reactivity";
import { NodeRenderGraphMultiGaussianBloomBlock as Block } from "../../dist/hosts/frameGraph/index.js";
import { nullScene } from "../support/nullScene.js";

/** Like Vue's, it wraps what is read through it. Unlike Vue's, it does not tell its target. */
function deepProxy<Thing extends object>(thing: Thing): Thing {
  const isWrapped = (value: unknown, key: PropertyKey) => value instanceof Object && key === "onDisposeObservable";
  return new Proxy(thing, {
    get: (target, key, receiver) => {
      const value = Reflect.get(target, key, receiver);
      return isWrapped(value, key) ? new Proxy(value as object, {}) : value;
    },
  });
}

const WRAPPERS: [string, <Thing extends object>(thing: Thing) => Thing][] = [
  ["ref()", (thing) => ref(thing).value],
  ["reactive()", (thing) => reactive(thing) as typeof thing],
  ["a plain Proxy", (thing) => new Proxy(thing, {})],
  ["a Proxy that wraps what it gives", deepProxy],
];

describe.each(WRAPPERS)("behind %s", (_, wrap) => {
  test("a mesh or a camera is the same thing as itself, to give a value to and to save", () => {
    const { scene, camera, bloom: original } = nullScene();
    const bloom = wrap(original);
    const lamp = CreateBox("lamp", {}, scene);
    camera.layerMask = 0;
    bloom.setMeshStrength(lamp, 2);
    bloom.setMeshStrength(wrap(lamp), 3);
    bloom.setCameraOverrides(wrap(camera), { intensity: 1 });
    bloom.addVolume(wrap({ mesh: wrap(lamp), settings: { tint: [1, 0, 0] } }));
    wrap(scene).render();
    const stored = JSON.parse(JSON.stringify(bloom.serialize()));
    expect(stored).toMatchObject({
      meshStrengths: [{ link: { id: "lamp" }, factor: 3 }],
      volumes: [{ link: { id: "lamp" } }],
      cameraOverrides: [{ link: { id: "camera" } }],
      cameras: [{ id: "camera" }],
    });
    for (const copy of [bloom.clone(), PostProcess.Parse(wrap(stored), wrap(scene), "")])
      expect(JSON.parse(JSON.stringify(copy.serialize()))).toEqual({ ...stored, width: -1, height: -1 });
    bloom.setCameraOverrides(camera, null);
    lamp.dispose();
    expect(bloom.serialize()).toMatchObject({ meshStrengths: [], cameraOverrides: [] });
  });

  test("a bloom that was attached in that form is detached in that form, and goes when it is disposed", () => {
    const { scene, camera, bloom: original } = nullScene();
    const bloom = wrap(original);
    const passes = () => (scene.render(), camera._postProcesses.filter(Boolean).length);
    camera.detachPostProcess(original);
    camera.attachPostProcess(bloom);
    expect(passes()).toBe(1);
    camera.detachPostProcess(bloom);
    expect(passes()).toBe(0);
    camera.attachPostProcess(bloom);
    bloom.dispose();
    expect([passes(), scene.postProcesses.length]).toEqual([0, 0]);
  });

  test("a graph's block is saved and cloned", async () => {
    const { scene } = nullScene();
    const graph = wrap(new NodeRenderGraph("graph", wrap(scene)));
    const block = wrap(new Block("bloom", graph.frameGraph, wrap(scene)));
    block.task.intensity = 2;
    expect(block.clone().serialize()).toMatchObject({ name: "bloom", settings: { intensity: 2 } });
    // A graph fetches its own shaders, which Jest allows only while a test runs.
    await graph.frameGraph.whenReadyAsync();
  });
});

test("Vue follows a setting that is assigned through it", () => {
  const bloom = ref(nullScene({ intensity: 1 }).bloom);
  const seen = [];
  effect(() => seen.push(bloom.value.intensity));
  bloom.value.intensity = 2;
  expect(seen).toEqual([1, 2]);
});

import * as B from "@babylonjs/core";
import { toRaw } from "@vue/reactivity";
import { FrameGraphMultiGaussianBloomTask } from "../../../dist/hosts/frameGraph/index.js";
import type { BloomOptions } from "../../../dist/index.js";
import { LOOK } from "./scenes.js";
import type { Stage } from "./stage.js";

/**
 * Draws the stage by a frame graph, as docs/reference/frame-graph.md does.
 * With `preserveColors`, it draws the finished picture in bytes, with 4 samples.
 * `finish` may send the task's output elsewhere than the screen. `hold` may put the graph behind a proxy.
 */
export async function addGraph(
  { scene, camera }: Stage,
  options: BloomOptions = {},
  finish?: (graph: B.FrameGraph, task: FrameGraphMultiGaussianBloomTask) => void,
  { Task = FrameGraphMultiGaussianBloomTask, samples = options.preserveColors ? 4 : 1, hold = (thing) => thing } = {},
) {
  const graph: B.FrameGraph = hold(new B.FrameGraph(scene));
  const texture = (name: string, type: number, format: number) =>
    graph.textureManager.createRenderTargetTexture(name, {
      size: 100,
      sizeIsPercentage: true,
      options: { types: [type], formats: [format], samples },
    });

  const clear = new B.FrameGraphClearTextureTask("clear", graph);
  clear.color = scene.clearColor;
  clear.clearDepth = true;
  const type = options.preserveColors ? B.Constants.TEXTURETYPE_UNSIGNED_BYTE : B.Constants.TEXTURETYPE_HALF_FLOAT;
  clear.targetTexture = texture("color", type, B.Constants.TEXTUREFORMAT_RGBA);
  clear.depthTexture = texture("depth", B.Constants.TEXTURETYPE_UNSIGNED_BYTE, B.Constants.TEXTUREFORMAT_DEPTH32_FLOAT);
  graph.addTask(clear);

  const objects = new B.FrameGraphObjectRendererTask("objects", graph, scene);
  Object.assign(objects, {
    camera,
    targetTexture: clear.outputTexture,
    depthTexture: clear.outputDepthTexture,
    disableImageProcessing: !options.preserveColors,
    isMainObjectRenderer: true,
  });
  // Babylon patches the list, and loops for ever on one of Vue's.
  objects.objectList = { meshes: toRaw(scene.meshes), particleSystems: scene.particleSystems };
  graph.addTask(objects);

  const task = new Task("bloom", graph, { ...LOOK, ...options });
  task.sourceTexture = objects.outputTexture;
  graph.addTask(task);
  if (finish) finish(graph, task);
  else task.targetTexture = B.backbufferColorTextureHandle;
  scene.frameGraph = graph;
  await graph.buildAsync();
  return task;
}

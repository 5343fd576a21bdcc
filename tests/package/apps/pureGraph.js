import {
  backbufferColorTextureHandle,
  Constants,
  FrameGraph,
  FrameGraphClearTextureTask,
  FrameGraphObjectRendererTask,
  RegisterEnginesExtensionsEngineMultiRender,
  RegisterEnginesWebGPUExtensionsEngineMultiRender,
} from "@babylonjs/core/pure.js";
import { FrameGraphMultiGaussianBloomTask } from "babylonjs-multi-gaussian-bloom/frame-graph";
import { gainsOf } from "./measure.js";
import { lampScene, LOOK } from "./pureStage.js";

window.measure = async () => {
  // Any frame graph needs these.
  RegisterEnginesExtensionsEngineMultiRender();
  RegisterEnginesWebGPUExtensionsEngineMultiRender();
  const scene = await lampScene();
  const graph = new FrameGraph(scene);
  const texture = (name, type, format) =>
    graph.textureManager.createRenderTargetTexture(name, {
      size: 100,
      sizeIsPercentage: true,
      options: { types: [type], formats: [format] },
    });
  const clear = Object.assign(new FrameGraphClearTextureTask("clear", graph), {
    color: scene.clearColor,
    clearDepth: true,
    targetTexture: texture("color", Constants.TEXTURETYPE_HALF_FLOAT, Constants.TEXTUREFORMAT_RGBA),
    depthTexture: texture("depth", Constants.TEXTURETYPE_UNSIGNED_BYTE, Constants.TEXTUREFORMAT_DEPTH32_FLOAT),
  });
  const objects = Object.assign(new FrameGraphObjectRendererTask("objects", graph, scene), {
    camera: scene.activeCamera,
    targetTexture: clear.outputTexture,
    depthTexture: clear.outputDepthTexture,
    disableImageProcessing: true,
    isMainObjectRenderer: true,
    objectList: { meshes: scene.meshes, particleSystems: [] },
  });
  const bloom = Object.assign(new FrameGraphMultiGaussianBloomTask("bloom", graph, { intensity: 0 }), {
    sourceTexture: objects.outputTexture,
    targetTexture: backbufferColorTextureHandle,
  });
  for (const task of [clear, objects, bloom]) graph.addTask(task);
  scene.frameGraph = graph;
  await graph.buildAsync();
  return gainsOf(scene, bloom, { glow: LOOK, emission: { threshold: 2, emissiveStrength: 20 } });
};

// What an app writes to use the other entry points. It is only type-checked, against each older Babylon.
import { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { ShowInspector } from "@babylonjs/inspector";
import { GlarePresets } from "babylonjs-multi-gaussian-bloom/convolution";
import "babylonjs-multi-gaussian-bloom/ghosts";
import * as graphs from "babylonjs-multi-gaussian-bloom/frame-graph";
import { MultiGaussianGlowLayer } from "babylonjs-multi-gaussian-bloom/glow-layer";
import { BloomInspectorServiceDefinition, showBloomInspector } from "babylonjs-multi-gaussian-bloom/inspector";

declare const scene: Scene;
const graph = new FrameGraph(scene);
const task = new graphs.FrameGraphMultiGaussianBloomTask("bloom", graph, { intensity: 0.5 });
graph.addTask(task);
task.set({ ...GlarePresets.nightAperture, ghostIntensity: 0.1 });
new graphs.NodeRenderGraphMultiGaussianBloomBlock("bloom", graph, scene).task.kernelSize = 96;
showBloomInspector(scene, task).dispose();
ShowInspector(scene, { serviceDefinitions: [BloomInspectorServiceDefinition] });
new MultiGaussianGlowLayer("glow", scene, { mainTextureSamples: 4 }).customEmissiveColorSelector = (
  mesh,
  _,
  __,
  result,
) => result.set(mesh.visibility, 0, 0, 1);

// It names nothing of the package, and asks for the block's class as `NodeRenderGraph.Parse` does.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import "@babylonjs/core/Engines/Extensions/engine.multiRender.js";
import { NodeRenderGraph } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraph.js";
import { GetClass } from "@babylonjs/core/Misc/typeStore.js";
import "babylonjs-multi-gaussian-bloom/frame-graph";
import { pictureOf, pixelsLitBeyond } from "./measure.js";
import { lampScene } from "./stage.js";

window.measure = async () => {
  const scene = await lampScene();
  const plain = await pictureOf(scene);

  const graph = new NodeRenderGraph("graph", scene);
  graph.setToDefault();
  const drawn = graph.outputBlock.texture.connectedPoint;
  const clear = drawn.ownerBlock.target.sourceBlock;
  const color = clear.target.sourceBlock;
  color.creationOptions.options.types = [Constants.TEXTURETYPE_HALF_FLOAT];
  const Block = GetClass("BABYLON.NodeRenderGraphMultiGaussianBloomBlock");
  const block = new Block("bloom", graph.frameGraph, scene, { starburstIntensity: 1 });
  drawn.disconnectFrom(graph.outputBlock.texture);
  drawn.connectTo(block.source);
  block.output.connectTo(graph.outputBlock.texture);

  scene.imageProcessingConfiguration.applyByPostProcess = true;
  await graph.buildAsync();
  scene.frameGraph = graph.frameGraph;
  return { glow: await pixelsLitBeyond(plain, scene, block.task) };
};

// An app of ES modules that opens the graph editor, with the globals that the script builds give.
import * as BABYLON from "@babylonjs/core";
import { NodeRenderGraphEditor } from "@babylonjs/node-render-graph-editor";
import "../../dist/hosts/frameGraph/index.js";

const openEditor = (nodeRenderGraph) =>
  NodeRenderGraphEditor.Show({
    nodeRenderGraph,
    hostScene: nodeRenderGraph.getScene(),
    customBlockDescriptions: BABYLON.NodeRenderGraph.CustomBlockDescriptions,
  });

Object.assign(window, { BABYLON, openEditor });

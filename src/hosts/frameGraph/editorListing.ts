import type { INodeRenderGraphCustomBlockDescription } from "@babylonjs/core/FrameGraph/Node/Types/nodeRenderGraphTypes.js";
import { NodeRenderGraph } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraph.js";

/** Adds a block to the list that Babylon hands to its graph editor, if this Babylon has such a list. */
export function listInEditor(block: INodeRenderGraphCustomBlockDescription): void {
  const blocks = NodeRenderGraph.CustomBlockDescriptions as INodeRenderGraphCustomBlockDescription[] | undefined;
  if (!blocks) return;
  // A page may load the script again, as the Playground does. The newest copy's class is also the one that is parsed.
  const earlier = blocks.findIndex(({ name }) => name === block.name);
  blocks[earlier < 0 ? blocks.length : earlier] = block;
}

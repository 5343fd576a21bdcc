import { NodeRenderGraph } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraph.js";
import { GetClass } from "@babylonjs/core/Misc/typeStore.js";

test("on a Babylon with no list of blocks, the entry point loads, adds none, and its block can be parsed", async () => {
  delete NodeRenderGraph.CustomBlockDescriptions;
  const { NodeRenderGraphMultiGaussianBloomBlock } = await import("../../dist/hosts/frameGraph/index.js");
  expect("CustomBlockDescriptions" in NodeRenderGraph).toBe(false);
  expect(GetClass("BABYLON.NodeRenderGraphMultiGaussianBloomBlock")).toBe(NodeRenderGraphMultiGaussianBloomBlock);
});

test("the app's own blocks keep their places in the list", async () => {
  const { listInEditor } = await import("../../dist/hosts/frameGraph/editorListing.js");
  const [own, first, second] = ["Own", "Ours", "Ours"].map((name, i) => ({ name, description: `${i}` }) as never);
  const list = (NodeRenderGraph.CustomBlockDescriptions = [own]);
  listInEditor(first);
  listInEditor(second);
  expect(list).toEqual([own, second]);
});

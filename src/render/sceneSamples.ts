import type { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import type { FrameGraphObjectRendererTask } from "@babylonjs/core/FrameGraph/Tasks/Rendering/objectRendererTask.js";
import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { chainOf, NONE, type Chain } from "../babylon/internals.js";
import type { Frame } from "./frame.js";

function samplesOfGraph({ tasks, textureManager }: FrameGraph): number {
  let samples = 1;
  for (let i = 0; i < tasks.length; i++) {
    if (tasks[i].getClassName() !== "FrameGraphObjectRendererTask") continue;
    const { outputTexture } = tasks[i] as FrameGraphObjectRendererTask;
    samples = Math.max(samples, textureManager.getTextureFromHandle(outputTexture)?.samples ?? 1);
  }
  return samples;
}

/** Only a chain's first pass receives the scene. */
function samplesOfChain(chain: Chain): number {
  for (let i = 0; i < chain.length; i++) if (chain[i]) return chain[i]!.inputTexture?.samples ?? 1;
  return 1;
}

/** The MSAA that a view's scene was drawn with, even if other passes have come between that and the bloom. */
export function sceneSamplesOf(scene: Scene, { scene: input, viewer, camera }: Frame): number {
  if (input.samples > 1) return input.samples;
  if (scene.frameGraph) return samplesOfGraph(scene.frameGraph);
  const { postProcesses } = viewer as Partial<RenderTargetTexture>;
  if (postProcesses?.length) return samplesOfChain(postProcesses);
  const ofPrePass = scene.prePass ? scene.prePassRenderer!.samples : 1;
  return Math.max(ofPrePass, samplesOfChain(camera ? chainOf(camera) : NONE));
}

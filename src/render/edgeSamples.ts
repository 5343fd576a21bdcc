import type { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import type { FrameGraphObjectRendererTask } from "@babylonjs/core/FrameGraph/Tasks/Rendering/objectRendererTask.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { isBloomPass } from "../babylon/chain/chainOrder.js";
import { chainOf, NONE, type Chain } from "../babylon/internals.js";
import type { Frame } from "./frame.js";

function samplesInGraph({ tasks, textureManager }: FrameGraph, task: object, input: InternalTexture): number {
  let samples = input.samples;
  let isAfterTask = false;
  for (let i = 0; i < tasks.length; i++) {
    const kind = tasks[i].getClassName();
    if (isAfterTask && kind === "FrameGraphMultiGaussianBloomTask") return 1;
    isAfterTask ||= tasks[i] === task;
    if (isAfterTask || kind !== "FrameGraphObjectRendererTask") continue;
    const { outputTexture } = tasks[i] as FrameGraphObjectRendererTask;
    samples = Math.max(samples, textureManager.getTextureFromHandle(outputTexture)?.samples ?? 1);
  }
  return samples;
}

function samplesInChain(chain: Chain, input: InternalTexture, ofPrePass: number): number {
  let ofFirstPass: number | undefined;
  let isAfterInput = false;
  for (let i = 0; i < chain.length; i++) {
    const pass = chain[i];
    if (!pass) continue;
    if (isAfterInput && isBloomPass(pass)) return 1;
    ofFirstPass ??= pass.inputTexture?.samples;
    isAfterInput ||= pass.inputTexture?.texture === input;
  }
  return Math.max(input.samples, ofFirstPass ?? 1, ofPrePass);
}

/**
 * How many samples the combine takes each pixel to be made of. That is the MSAA of the scene, even if other passes
 * have come between. It is 1 before another bloom, which needs all of an edge's light and smooths the edge itself.
 */
export function edgeSamplesOf(scene: Scene, { scene: input, viewer, camera }: Frame): number {
  if (scene.frameGraph) return samplesInGraph(scene.frameGraph, viewer, input);
  const { postProcesses } = viewer as Partial<RenderTargetTexture>;
  if (postProcesses?.length) return samplesInChain(postProcesses, input, 1);
  return samplesInChain(camera ? chainOf(camera) : NONE, input, scene.prePass ? scene.prePassRenderer!.samples : 1);
}

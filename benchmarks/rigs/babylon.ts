import { DefaultRenderingPipeline } from "@babylonjs/core/PostProcesses/RenderPipeline/Pipelines/defaultRenderingPipeline.js";
import { createBabylonStage } from "./babylonStage.js";
import type { Rig, RigSpec } from "./types.js";

/** Always fit for a linear reading: the pipeline adds its glow in the pass before tone mapping. */
export async function createBabylonRig(spec: RigSpec): Promise<Rig> {
  const stage = await createBabylonStage(spec);
  new DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]).bloomEnabled = spec.bloom;
  await stage.scene.whenReadyAsync();
  return stage;
}

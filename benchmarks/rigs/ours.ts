import { Constants } from "@babylonjs/core/Engines/constants.js";
import { ImageProcessingPostProcess } from "@babylonjs/core/PostProcesses/imageProcessingPostProcess.js";
import { PassPostProcess } from "@babylonjs/core/PostProcesses/passPostProcess.js";
import { type BloomOptions, MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";
import type { Plan } from "../../dist/plan/types.js";
import { type BabylonStage, createBabylonStage, type StageSpec } from "./babylonStage.js";
import type { Rig } from "./types.js";

export interface OurRig extends BabylonStage {
  readonly bloom: MultiGaussianBloomPostProcess;
  /** The plan of the last frame. */
  plan(): Plan;
}

/** The package leaves this member out of its typings. */
interface Internals {
  _status(): { plan: Plan };
}

export const isOurs = (rig: Rig): rig is OurRig => "plan" in rig;

export async function createOurBloom(spec: StageSpec, options: BloomOptions = {}): Promise<OurRig> {
  const stage = await createBabylonStage(spec);
  const bloom = new MultiGaussianBloomPostProcess(
    "bloom",
    stage.camera,
    spec.linear ? { ...options, toneMapping: "none" } : options,
  );
  if (spec.samples) bloom.samples = spec.samples;
  if (spec.linear)
    new PassPostProcess(
      "linear",
      1,
      stage.camera,
      Constants.TEXTURE_NEAREST_SAMPLINGMODE,
      undefined,
      false,
      Constants.TEXTURETYPE_FLOAT,
    );
  await stage.scene.whenReadyAsync();
  return { ...stage, bloom, plan: () => (bloom as unknown as Internals)._status().plan };
}

/** A disabled bloom leaves the camera's chain, HDR target and all, so it would not be the same frame without bloom. */
export async function createOurBaseline(spec: StageSpec): Promise<BabylonStage> {
  const stage = await createBabylonStage(spec);
  const { scene, camera } = stage;
  // The cheapest form of the pass: a filtered read here would be taken off our cost.
  const toneMapping = new ImageProcessingPostProcess(
    "toneMapping",
    1,
    camera,
    Constants.TEXTURE_NEAREST_SAMPLINGMODE,
    undefined,
    false,
    Constants.TEXTURETYPE_HALF_FLOAT,
    scene.imageProcessingConfiguration,
  );
  if (spec.samples) toneMapping.samples = spec.samples;
  await scene.whenReadyAsync();
  return stage;
}

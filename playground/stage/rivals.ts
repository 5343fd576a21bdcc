// What the bloom is compared with. Each has a camera of its own, which rides on the visitor's.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { DefaultRenderingPipeline } from "@babylonjs/core/PostProcesses/RenderPipeline/Pipelines/defaultRenderingPipeline.js";
import "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderPipelineManagerSceneComponent.js";
import type { MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";

const REFERENCE_WIDTH = 1280;
/** Babylon compiles a tap for each texel of its kernel. */
const WIDEST_KERNEL = 512;

export class Rival {
  readonly #camera: TargetCamera;
  readonly #pipeline: DefaultRenderingPipeline;
  readonly #leader: Camera;
  readonly #ours: MultiGaussianBloomPostProcess;

  constructor(leader: Camera, ours: MultiGaussianBloomPostProcess, withBloom: boolean) {
    this.#leader = leader;
    this.#ours = ours;
    const name = withBloom ? "Babylon's bloom" : "no bloom";
    this.#camera = new TargetCamera(name, Vector3.Zero(), leader.getScene(), false);
    this.#camera.parent = leader;
    this.#pipeline = new DefaultRenderingPipeline(name, true, leader.getScene(), [this.#camera], false);
    this.#pipeline.bloomEnabled = withBloom;
    this.#pipeline.samples = ours.samples;
    this.#pipeline.prepare();
  }

  /** Takes over the lens, and the settings that Babylon's bloom has too. Its kernel is a diameter, in real pixels. */
  follow(): Camera {
    const camera = this.#camera;
    const leader = this.#leader;
    const pipeline = this.#pipeline;
    const ours = this.#ours;
    camera.fov = leader.fov;
    camera.minZ = leader.minZ;
    camera.maxZ = leader.maxZ;
    pipeline.bloomWeight = ours.intensity;
    pipeline.bloomThreshold = ours.threshold;
    const engine = leader.getEngine();
    const kernel = (2 * ours.kernelSize * engine.getRenderWidth()) / REFERENCE_WIDTH;
    // The pipeline divides by the scaling level.
    pipeline.bloomKernel = Math.min(Math.max(kernel, 2), WIDEST_KERNEL) * engine.getHardwareScalingLevel();
    return camera;
  }
}

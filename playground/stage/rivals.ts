// What the bloom is compared with. Each has a camera of its own, which rides on the visitor's.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import "@babylonjs/core/Layers/effectLayerSceneComponent.js";
import { GlowLayer } from "@babylonjs/core/Layers/glowLayer.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { PassPostProcess } from "@babylonjs/core/PostProcesses/passPostProcess.js";
import { DefaultRenderingPipeline } from "@babylonjs/core/PostProcesses/RenderPipeline/Pipelines/defaultRenderingPipeline.js";
import "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderPipelineManagerSceneComponent.js";
import { coreOf } from "../../dist/hosts/core/bloomControls.js";
import { MultiGaussianBloomPostProcess, type BloomSettings } from "../../dist/index.js";
import { REFERENCE_HEIGHT, REFERENCE_WIDTH } from "../../dist/settings/specs.js";

export type RivalName = "babylon" | "glowLayer" | "none";

export interface RivalKind {
  /** Whether it draws in linear HDR. That makes the whole scene linear, for as long as it exists. */
  readonly isLinear: boolean;
  /** Whether our exposure and tone curve take the place of Babylon's. */
  readonly borrowsToneCurve: boolean;
}

/** Babylon compiles a tap for each texel of its kernel. */
const WIDEST_KERNEL = 512;

/** What sets the picture's brightness. Both sides share it, so that they differ only in their glow. */
const LENT_SETTINGS = [
  "toneMapping",
  "exposureCompensation",
  "autoExposure",
  "minAutoExposure",
  "maxAutoExposure",
  "adaptToLight",
  "adaptToDark",
  "meteringLow",
  "meteringHigh",
  "meteringCenterWeight",
] as const satisfies readonly (keyof BloomSettings)[];

export function needsToneCurve(ours: MultiGaussianBloomPostProcess): boolean {
  return ours.toneMapping !== "auto" || ours.autoExposure || ours.exposureCompensation !== 0;
}

/** Babylon lacks auto exposure and some of the bloom's tone curves, so a bloom with no glow lends them. */
function addToneCurve(camera: Camera, samples: number): MultiGaussianBloomPostProcess {
  const options = { intensity: 0, samples, preserveColors: false };
  const curve = new MultiGaussianBloomPostProcess("tone curve", camera, options);
  // It is no bloom to tune, and Babylon's is meant to be on before it.
  camera.getScene().removePostProcess(curve);
  coreOf(curve).warnOnce = () => undefined;
  return curve;
}

export class Rival {
  readonly #camera: TargetCamera;
  readonly #pipeline?: DefaultRenderingPipeline;
  readonly #glowLayer?: GlowLayer;
  readonly #toneCurve?: MultiGaussianBloomPostProcess;
  readonly #leader: Camera;
  readonly #ours: MultiGaussianBloomPostProcess;

  constructor(
    name: RivalName,
    leader: Camera,
    ours: MultiGaussianBloomPostProcess,
    { isLinear, borrowsToneCurve }: RivalKind,
  ) {
    const scene = leader.getScene();
    const camera = (this.#camera = new TargetCamera(name, Vector3.Zero(), scene, false));
    this.#leader = leader;
    this.#ours = ours;
    camera.parent = leader;
    if (name === "glowLayer") this.#glowLayer = new GlowLayer(name, scene, { camera });
    if (isLinear || name === "babylon") {
      this.#pipeline = new DefaultRenderingPipeline(name, isLinear, scene, [camera], false);
      this.#pipeline.bloomEnabled = name === "babylon";
      this.#pipeline.samples = ours.samples;
      this.#pipeline.prepare();
      if (!borrowsToneCurve) return;
      // Turning it off in the pipeline would turn it off for the whole scene.
      camera.detachPostProcess(this.#pipeline.imageProcessing);
      this.#toneCurve = addToneCurve(camera, ours.samples);
    } else {
      // The page's canvas has no anti-aliasing of its own.
      new PassPostProcess(name, 1, camera, undefined, scene.getEngine()).samples = ours.samples;
    }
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
    if (!pipeline) return camera;
    pipeline.bloomWeight = ours.intensity;
    this.#lendSettings();
    // Babylon's threshold knows only the scene's exposure, and it raises the value to the power 1 / 2.2.
    pipeline.bloomThreshold = ours.threshold * 2 ** (-2.2 * ours.exposureCompensation);
    const engine = leader.getEngine();
    const scale =
      ours.sizeReference === "height"
        ? engine.getRenderHeight() / REFERENCE_HEIGHT
        : engine.getRenderWidth() / REFERENCE_WIDTH;
    const kernel = 2 * ours.kernelSize * scale;
    // The pipeline divides by the scaling level.
    pipeline.bloomKernel = Math.min(Math.max(kernel, 2), WIDEST_KERNEL) * engine.getHardwareScalingLevel();
    return camera;
  }

  resetExposure(): void {
    this.#toneCurve?.resetExposure();
  }

  #lendSettings(): void {
    const [curve, ours] = [this.#toneCurve, this.#ours];
    if (curve && LENT_SETTINGS.some((name) => curve[name] !== ours[name]))
      curve.set(Object.fromEntries(LENT_SETTINGS.map((name) => [name, ours[name]])));
  }

  dispose(): void {
    this.#glowLayer?.dispose();
    this.#toneCurve?.dispose();
    this.#pipeline?.dispose();
    this.#camera.dispose();
  }
}

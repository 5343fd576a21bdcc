import { ArcRotateCamera } from "@babylonjs/core/Cameras/arcRotateCamera.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { TimingTools } from "@babylonjs/core/Misc/timingTools.js";
import { Scene } from "@babylonjs/core/scene.js";
import { MultiGaussianBloomPostProcess } from "../../dist/index.js";
import { isSame } from "../../dist/tools/tuning/look/isSame.js";
import type { SceneContext, SceneDefinition, SceneHandle } from "../scenes/types.js";
import { needsToneCurve, Rival, type RivalKind, type RivalName } from "./rivals.js";

export const VIEWS = {
  ours: "This bloom",
  babylon: "Babylon's bloom",
  glowLayer: "GlowLayer",
  none: "No bloom",
} as const;
export type View = keyof typeof VIEWS;

/** Scenes are composed for a picture at least this wide for its height. */
const NARROWEST_ASPECT = 1.6;

const babylonsTimer = (): Promise<void> => new Promise((fired) => TimingTools.SetImmediate(fired));

/** One scene, built, with its camera and its bloom. */
export class Exhibit {
  readonly scene: Scene;
  readonly camera: ArcRotateCamera;
  readonly bloom: MultiGaussianBloomPostProcess;
  handle: SceneHandle = {};
  /** The time that it is posed for. */
  seconds = 0;
  /** Until another takes its place. Its disposal then changes the bloom, and that is no edit. */
  isShown = true;
  #composedFov = 0;
  #ownExposure = 1;
  readonly #rivals = new Map<RivalName, Rival>();
  #rivalKind: RivalKind | undefined;

  private constructor(
    engine: AbstractEngine,
    readonly definition: SceneDefinition,
  ) {
    const scene = (this.scene = new Scene(engine));
    scene.clearColor = new Color4(0, 0, 0, 1);
    scene.skipPointerMovePicking = scene.skipPointerDownPicking = scene.skipPointerUpPicking = true;
    Object.assign(scene.imageProcessingConfiguration, {
      toneMappingEnabled: true,
      toneMappingType: ImageProcessingConfiguration.TONEMAPPING_ACES,
      ditheringEnabled: true,
    });
    this.camera = new ArcRotateCamera("camera", 0, 1, 1, Vector3.Zero(), scene);
    Object.assign(this.camera, {
      minZ: 0.1,
      maxZ: 300,
      wheelDeltaPercentage: 0.02,
      useNaturalPinchZoom: true,
      panningSensibility: 0,
    });
    this.bloom = new MultiGaussianBloomPostProcess("bloom", this.camera);
    this.bloom.samples = 4;
  }

  /** A scene that fails to build leaves nothing behind. */
  static async build(
    engine: AbstractEngine,
    definition: SceneDefinition,
    progress: SceneContext["progress"],
  ): Promise<Exhibit> {
    const exhibit = new Exhibit(engine, definition);
    const { scene, camera, bloom } = exhibit;
    try {
      exhibit.handle = await definition.build({ scene, camera, bloom, progress });
      // Babylon announces a new mesh after one timer, and the glTF loader lists it as seen through glass after another.
      // Until then glass is black, and a paused page would not draw it again.
      await babylonsTimer().then(babylonsTimer);
    } catch (error) {
      scene.dispose();
      throw error;
    }
    exhibit.#composedFov = camera.fov;
    exhibit.#ownExposure = scene.imageProcessingConfiguration.exposure;
    camera.attachControl();
    return exhibit;
  }

  /** The scene's exposure, once the visitor has changed it. */
  get changedExposure(): number | undefined {
    const { exposure } = this.scene.imageProcessingConfiguration;
    return exposure === this.#ownExposure ? undefined : exposure;
  }

  /** Of the same scene, built again. */
  takeViewOf({ camera, seconds }: Exhibit): void {
    this.camera.target.copyFrom(camera.target);
    Object.assign(this.camera, { alpha: camera.alpha, beta: camera.beta, radius: camera.radius });
    this.seconds = seconds;
  }

  /** The next frame is as after a cut. */
  forgetEarlierFrames(): void {
    this.bloom.resetExposure();
    this.bloom.resetPersistence();
    this.#rivals.forEach((rival) => rival.resetExposure());
  }

  #cameraFor(view: View): Camera {
    // A linear rival makes the whole scene linear, and there would be no colours left to preserve.
    const isLinear = !this.bloom.preserveColors && !this.definition.look.preserveColors;
    const kind = { isLinear, borrowsToneCurve: isLinear && needsToneCurve(this.bloom) };
    if (!isSame(kind, this.#rivalKind)) {
      this.#rivals.forEach((rival) => rival.dispose());
      this.#rivals.clear();
      this.#rivalKind = kind;
    }
    if (view === "ours" && this.bloom.enabled) return this.camera;
    // For the same reason, a camera whose bloom is off would be left with no tone mapping.
    const name = view === "ours" ? "none" : view;
    if (!this.#rivals.has(name)) this.#rivals.set(name, new Rival(name, this.camera, this.bloom, kind));
    return this.#rivals.get(name)!.follow();
  }

  /** Returns false while shaders or textures were still missing from the picture. */
  draw(view: View): boolean {
    const { scene, camera } = this;
    const widening = Math.max(1, NARROWEST_ASPECT / scene.getEngine().getAspectRatio(camera));
    camera.fov = 2 * Math.atan(Math.tan(this.#composedFov / 2) * widening);
    scene.activeCamera = this.#cameraFor(view);
    // After a change of camera the first answer is no: the materials have yet to be looked at again.
    const complete = (scene.isReady() || scene.isReady()) && scene.activeCamera.isReady(true);
    scene.render(false);
    scene.activeCamera = camera;
    return complete;
  }
}

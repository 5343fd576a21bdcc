import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { GlareFit } from "../../math/fit.js";
import { CombinePass } from "../../render/combinePass.js";
import { Effects, type Defines } from "../../render/shaderCache.js";
import type { Frame } from "../../render/frame.js";
import { GlowRenderer } from "../../render/glowRenderer.js";
import { deviceOf } from "../../render/targetPool.js";
import { hasGlow, ViewPlans } from "../../render/viewPlans.js";
import type { Device, Plan } from "../../plan/types.js";
import { defaultState } from "../../settings/state.js";
import type { BloomOptions, BloomState } from "../../settings/types.js";
import { BackgroundCache, exposureOf } from "../../render/backgroundCache.js";
import { DirtTextures } from "../../render/settingTextures.js";
import { LiveSettings } from "./liveSettings.js";
import { MeshStrengths } from "../../features/meshStrength/meshStrengths.js";
import { SnapshotGuard } from "./snapshotGuard.js";
import { Links } from "../../features/serialization/storedLinks.js";
import { StrengthRenderer } from "../../features/meshStrength/strengthRenderer.js";
import { Volumes } from "../../features/volumes/volumes.js";

export interface BloomStatus {
  /** The latest view's. */
  readonly plan: Plan | null;
  /** The names of the volumes in force, lowest priority first. */
  readonly volumes: string[];
  readonly fit: GlareFit | null;
}

/** What a host is drawing the bloom for. */
export interface View {
  /** Any object that is the same from frame to frame. */
  readonly viewer: object;
  readonly camera: Camera | null;
  /** What it shows, if not the scene's active meshes. */
  readonly meshes: readonly AbstractMesh[] | null;
  /** A later pass does the scene's image processing. */
  readonly toneMappedLater: boolean;
}

/** The bloom, apart from where it is drawn. The camera post-process and the frame graph task are each a shell around one. */
export class BloomCore {
  public readonly settings = new LiveSettings();
  public readonly volumes = new Volumes(() => this.#changed());
  public readonly strengths = new MeshStrengths(() => this.#changed());
  public readonly links: Links;
  public readonly device: Device;
  public readonly combine: CombinePass;
  /** After a change to the settings, the volumes, the overrides or the strengths. */
  public readonly onChangedObservable = new Observable<void>();
  public readonly onDisposeObservable = new Observable<void>();
  /** Draws as if `enabled` were false, without touching the user's settings. */
  public isMuted = false;
  /** Whether any view may need the bloom. */
  public isActive = true;
  readonly #effects: Effects;
  readonly #glow: GlowRenderer;
  readonly #plans: ViewPlans;
  readonly #dirt: DirtTextures;
  readonly #snapshotGuard: SnapshotGuard;
  readonly #backgrounds = new WeakMap<object, BackgroundCache>();
  readonly #scratch: Defines = {};
  private readonly frame = {} as Frame;
  readonly #warnings = new Set<string>();
  readonly #mutedState = defaultState();
  #strengthRenderer: StrengthRenderer | undefined;
  #latestPlan: Plan | null = null;
  #latestCamera: Camera | null = null;
  #needsTidying = false;

  public constructor(
    name: string,
    public readonly scene: Scene,
    options: BloomOptions,
  ) {
    // First, so that a wrong option leaves nothing behind.
    this.settings.set(options);
    const engine = scene.getEngine();
    this.device = deviceOf(engine);
    this.#effects = new Effects(engine);
    this.#glow = new GlowRenderer(scene, this.#effects, this.device);
    this.#plans = new ViewPlans(engine, this.device);
    this.combine = new CombinePass(name, scene, this.#effects, this.device);
    this.#dirt = new DirtTextures(scene);
    this.links = new Links(scene);
    this.#snapshotGuard = new SnapshotGuard(this);

    const { state } = this.settings;
    this.#glow.precompile(state);
    this.combine.chooseShader(state, !this.device.halfFloat, false);
    this.settings.onChangedObservable.add(() => this.#changed(), undefined, true);
    this.#changed();

    const afterRender = scene.onAfterRenderObservable.add(() => this.endFrame());
    const cameraRemoved = scene.onCameraRemovedObservable.add(() => (this.#needsTidying = true));
    scene.addIsReadyCheck(this);
    this.onDisposeObservable.add(() => {
      afterRender.remove();
      cameraRemoved.remove();
      scene.removeIsReadyCheck(this);
    });
  }

  #changed(): void {
    this.isActive = this.settings.state.enabled || this.volumes.canEnable();
    this.#needsTidying = true;
    if (this.isActive) this.#dirt.ready(this.settings.state.dirtTexture);
    this.onChangedObservable.notifyObservers();
  }

  /** Once a frame, after animations and the user's own code, and before anything is drawn. */
  public beginFrame(): void {
    this.links.resolve();
    this.settings.pullColors();
    this.#snapshotGuard.check();
  }

  public warnOnce(message: string): void {
    if (!this.#warnings.has(message)) Logger.Warn(`Bloom: ${message}`);
    this.#warnings.add(message);
  }

  /** The settings in force for a camera. The eyes of a rig share their parent's. */
  public stateFor(camera: Camera | null): BloomState {
    const state = camera ? this.volumes.stateFor(camera.rigParent ?? camera, this.settings.state) : this.settings.state;
    if (!this.isMuted) return state;
    this.#mutedState.enabled = false;
    this.#mutedState.toneMapping = state.toneMapping;
    return this.#mutedState;
  }

  /** What a view has to be cleared with for `shown` to reach the screen. */
  public linearClearColor(viewer: object, camera: Camera | null, shown: Color4, toneMappedLater: boolean): Color4 {
    let cache = this.#backgrounds.get(viewer);
    if (!cache) this.#backgrounds.set(viewer, (cache = new BackgroundCache()));
    return cache.update(this.scene, shown, this.stateFor(camera), toneMappedLater);
  }

  /** Draws every pass but the combine, and readies that. Returns whether it has left another target bound. */
  public renderGlow(
    { viewer, camera, meshes, toneMappedLater }: View,
    source: InternalTexture,
    gammaInput: boolean,
  ): boolean {
    const { frame } = this;
    const state = (frame.state = this.stateFor(camera));
    const background = this.#backgrounds.get(viewer);
    frame.viewer = viewer;
    frame.scene = frame.light = source;
    frame.gain = state.defaultMeshStrength;
    frame.exposure = gammaInput ? 1 : exposureOf(this.scene, this.#scratch);
    frame.gammaInput = gammaInput;
    frame.toneMappedLater = toneMappedLater;
    frame.dirt = state.enabled ? this.#dirt.ready(state.dirtTexture) : null;
    frame.clearAlpha = background?.shown.a ?? 0;
    frame.background = background?.background ?? null;
    if (!this.device.halfFloat && this.scene.getEngine().getRenderingCanvas())
      this.warnOnce(
        "this device has no float targets, so the glow comes from the tone-mapped picture and is only approximate.",
      );

    const redraws =
      camera !== null && this.strengths.factors.size > 0 && (hasGlow(state) || state.debugView === "bright");
    if (redraws) this.#redrawer().render(frame, camera, meshes, background?.linear ?? this.scene.clearColor);
    const view = this.#plans.planFor(frame);
    this.combine.prepare(frame, this.#glow.render(view, frame), view.plan.glow?.weight);
    this.#latestPlan = view.plan;
    this.#latestCamera = camera && (camera.rigParent ?? camera);
    return redraws || view.plan.passes.length > 0;
  }

  public isDirtReady(state: BloomState): boolean {
    return this.#dirt.ready(state.dirtTexture) !== null;
  }

  public isReady(): boolean {
    this.links.resolve();
    const meshesReady = !this.isActive || this.strengths.factors.size === 0 || this.#redrawer().isReady();
    return meshesReady && this.areShadersReady();
  }

  public areShadersReady(): boolean {
    return this.#effects.isReady();
  }

  public status(): BloomStatus {
    return {
      plan: this.#latestPlan,
      volumes: this.#latestCamera && this.isActive ? this.volumes.namesInForce(this.#latestCamera) : [],
      fit: this.settings.fit,
    };
  }

  public dispose(): void {
    this.onDisposeObservable.notifyObservers();
    this.onChangedObservable.clear();
    this.strengths.clear();
    this.isActive = false;
    this.#tidy();
    this.#glow.steps.dispose();
    this.combine.wrapper.dispose();
    this.#effects.dispose();
    this.settings.onChangedObservable.clear();
    this.#snapshotGuard.reset();
  }

  #redrawer(): StrengthRenderer {
    return (this.#strengthRenderer ??= new StrengthRenderer(
      this.scene,
      this.strengths,
      this.#effects,
      this.device.halfFloat ? "half" : "byte",
    ));
  }

  public endFrame(): void {
    this.#glow.steps.endFrame();
    this.#strengthRenderer?.endFrame();
    this.#plans.endFrame();
    if (this.#needsTidying) this.#tidy();
  }

  /** Gives back what is no longer used, and compiles what a slider could now ask for. */
  #tidy(): void {
    const { state } = this.settings;
    this.volumes.forgetDisposedCameras();
    const patches = this.isActive
      ? [state, ...this.volumes.list.map((volume) => volume.settings), ...this.volumes.overrides.values()]
      : [];
    this.#dirt.keepOnly(patches.map((patch) => patch.dirtTexture));
    if (this.strengths.factors.size === 0) {
      this.#strengthRenderer?.dispose();
      this.#strengthRenderer = undefined;
    }
    if (this.isActive) {
      this.#glow.precompile(state);
    } else {
      this.#plans.clear();
      this.#latestPlan = null;
    }
    this.#needsTidying = false;
  }
}

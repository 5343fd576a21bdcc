import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { FrameClient } from "../../babylon/chainBloom.js";
import type { View } from "../../babylon/view.js";
import type { BloomEffect } from "../../effects/bloomEffect.js";
import { EffectSelector, shadersToPrecompile } from "../../effects/effectSelector.js";
import { onEffectRegistered } from "../../effects/registry.js";
import { MeshStrengths } from "../../features/meshStrength/meshStrengths.js";
import { StrengthRenderer } from "../../features/meshStrength/strengthRenderer.js";
import { Links } from "../../features/serialization/storedLinks.js";
import { Volumes } from "../../features/volumes/volumes.js";
import type { GlareFit } from "../../math/fit.js";
import type { Device, Plan } from "../../plan/types.js";
import { BackgroundCache, exposureOf } from "../../render/backgroundCache.js";
import { CombinePass } from "../../render/combinePass.js";
import type { Frame } from "../../render/frame.js";
import { GlowRenderer } from "../../render/glowRenderer.js";
import { NO_EFFECTS } from "../../render/renderEffect.js";
import { SettingTextures } from "../../render/settingTextures.js";
import { ShaderCache, type Defines } from "../../render/shaderCache.js";
import { deviceOf } from "../../render/targetPool.js";
import { hasGlow, ViewPlans } from "../../render/viewPlans.js";
import { defaultState } from "../../settings/state.js";
import type { BloomOptions, BloomState } from "../../settings/types.js";
import { LiveSettings } from "./liveSettings.js";
import { SnapshotGuard } from "./snapshotGuard.js";

export interface BloomStatus {
  /** The latest view's. */
  readonly plan: Plan | null;
  /** The names of the volumes in force, lowest priority first. */
  readonly volumes: string[];
  readonly fit: GlareFit | null;
}

/** The bloom, apart from where it is drawn. The post-process and the frame graph task each hold one. */
export class BloomCore implements FrameClient {
  public readonly scene: Scene;
  public readonly settings = new LiveSettings();
  public readonly volumes = new Volumes(() => this.#changed());
  public readonly strengths = new MeshStrengths(() => this.#changed());
  public readonly links: Links;
  public readonly device: Device;
  public readonly combine: CombinePass;
  /** After a change to the settings, the volumes, the overrides or the strengths. */
  public readonly onChangedObservable = new Observable<void>();
  /** After an effect that was imported later than this bloom was made has added its settings. */
  public readonly onSettingsAddedObservable = new Observable<void>();
  public readonly onDisposeObservable = new Observable<void>();
  /** Draws as if `enabled` were false, without touching the user's settings. */
  public isMuted = false;
  /** Whether any view may need the bloom. */
  public isActive = true;
  readonly #shaders: ShaderCache;
  readonly #glow: GlowRenderer;
  readonly #plans: ViewPlans;
  readonly #textures: SettingTextures;
  readonly #effects: EffectSelector;
  readonly #snapshotGuard: SnapshotGuard;
  readonly #backgrounds = new WeakMap<object, BackgroundCache>();
  readonly #scratchDefines: Defines = {};
  readonly #frame = {} as Frame;
  readonly #warnings = new Set<string>();
  readonly #mutedState = defaultState();
  #strengthRenderer: StrengthRenderer | undefined;
  #latestPlan: Plan | null = null;
  #latestCamera: Camera | null = null;
  #needsCleanUp = false;

  public constructor(name: string, scene: Scene, options: BloomOptions) {
    // First, so that a wrong option leaves nothing behind.
    this.settings.set(options);
    this.scene = scene;
    const engine = scene.getEngine();
    this.device = deviceOf(engine);
    this.#shaders = new ShaderCache(engine);
    this.#glow = new GlowRenderer(scene, this.#shaders, this.device);
    this.#plans = new ViewPlans(engine, this.device);
    this.combine = new CombinePass(name, scene, this.#shaders, this.device);
    this.#textures = new SettingTextures(scene);
    this.#effects = new EffectSelector(this.#textures);
    this.links = new Links(scene);
    this.#snapshotGuard = new SnapshotGuard(scene, this);

    const { state } = this.settings;
    this.#glow.precompile(state, shadersToPrecompile(state));
    this.combine.chooseShader(state, !this.device.halfFloat, false);
    this.settings.onChangedObservable.add(() => this.#changed(), undefined, true);
    this.#changed();

    const effectRegistered = onEffectRegistered.add(() => this.#addNewSettings());
    // That observable outlives every scene, and a frame graph does not dispose of its tasks.
    const sceneDisposed = scene.onDisposeObservable.add(() => effectRegistered.remove());
    const cameraRemoved = scene.onCameraRemovedObservable.add(() => (this.#needsCleanUp = true));
    scene.addIsReadyCheck(this);
    this.onDisposeObservable.add(() => {
      effectRegistered.remove();
      sceneDisposed.remove();
      cameraRemoved.remove();
      scene.removeIsReadyCheck(this);
    });
  }

  #changed(): void {
    this.isActive = this.settings.state.enabled || this.volumes.canEnable();
    this.#needsCleanUp = true;
    this.#snapshotGuard.invalidate();
    // Textures start to load now and not in the next frame, so that `scene.whenReadyAsync()` waits for them.
    if (this.isActive) this.#effects.select(this.settings.state);
    this.onChangedObservable.notifyObservers();
  }

  #addNewSettings(): void {
    this.settings.addNewSettings();
    this.volumes.addNewSettings();
    Object.assign(this.#mutedState, defaultState());
    this.#changed();
    this.onSettingsAddedObservable.notifyObservers();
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

  public effectsFor(state: BloomState): readonly BloomEffect[] {
    return state.enabled ? this.#effects.select(state) : NO_EFFECTS;
  }

  /** What a view has to be cleared with for `shown` to reach the screen. */
  public linearClearColor(viewer: object, camera: Camera | null, shown: Color4, toneMappedLater: boolean): Color4 {
    let cache = this.#backgrounds.get(viewer);
    if (!cache) this.#backgrounds.set(viewer, (cache = new BackgroundCache()));
    return cache.update(this.scene, shown, this.stateFor(camera), toneMappedLater);
  }

  /** Draws every pass but the combine, and prepares that. Returns whether it has left another target bound. */
  public renderGlow(
    { viewer, camera, meshes, toneMappedLater }: View,
    source: InternalTexture,
    gammaInput: boolean,
  ): boolean {
    const frame = this.#frame;
    const state = (frame.state = this.stateFor(camera));
    const background = this.#backgrounds.get(viewer);
    frame.viewer = viewer;
    frame.scene = frame.light = source;
    frame.gain = state.defaultMeshStrength;
    frame.exposure = gammaInput ? 1 : exposureOf(this.scene, this.#scratchDefines);
    frame.gammaInput = gammaInput;
    frame.toneMappedLater = toneMappedLater;
    frame.effects = this.effectsFor(state);
    frame.textures = this.#textures;
    frame.clearAlpha = background?.shown.a ?? 0;
    frame.background = background?.background ?? null;
    if (!this.device.halfFloat && this.scene.getEngine().getRenderingCanvas())
      this.warnOnce(
        "this device has no float targets, so the glow comes from the tone-mapped picture and is only approximate.",
      );

    const redraws =
      camera !== null && this.strengths.factors.size > 0 && (hasGlow(state) || state.debugView === "bright");
    if (redraws) this.#getStrengthRenderer().render(frame, camera, meshes, background?.linear ?? this.scene.clearColor);
    const view = this.#plans.planFor(frame);
    this.combine.prepare(frame, this.#glow.render(view, frame), view.plan.glow?.weight);
    this.#latestPlan = view.plan;
    this.#latestCamera = camera && (camera.rigParent ?? camera);
    return redraws || view.plan.passes.length > 0;
  }

  public isReady(): boolean {
    this.links.resolve();
    const meshesReady = !this.isActive || this.strengths.factors.size === 0 || this.#getStrengthRenderer().isReady();
    return meshesReady && this.areShadersReady();
  }

  public areShadersReady(): boolean {
    return this.#shaders.isReady();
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
    this.#cleanUp();
    this.#glow.dispose();
    this.combine.wrapper.dispose();
    this.#shaders.dispose();
    this.settings.onChangedObservable.clear();
    this.#snapshotGuard.recordAgain();
  }

  #getStrengthRenderer(): StrengthRenderer {
    return (this.#strengthRenderer ??= new StrengthRenderer(
      this.scene,
      this.strengths,
      this.#shaders,
      this.device.halfFloat ? "half" : "byte",
    ));
  }

  public endFrame(): void {
    this.#glow.endFrame();
    this.#strengthRenderer?.endFrame();
    this.#plans.endFrame();
    if (this.#needsCleanUp) this.#cleanUp();
  }

  /** Frees what is no longer used, and compiles what a slider could now ask for. */
  #cleanUp(): void {
    const { state } = this.settings;
    this.volumes.forgetDisposedCameras();
    const patches = this.isActive
      ? [state, ...this.volumes.list.map((volume) => volume.settings), ...this.volumes.overrides.values()]
      : [];
    this.#textures.keepOnly(patches);
    if (this.strengths.factors.size === 0) {
      this.#strengthRenderer?.dispose();
      this.#strengthRenderer = undefined;
    }
    if (this.isActive) {
      this.#glow.precompile(state, shadersToPrecompile(state));
    } else {
      this.#plans.clear();
      this.#latestPlan = null;
    }
    this.#needsCleanUp = false;
  }
}

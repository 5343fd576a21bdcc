import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { FrameClient } from "../../babylon/chain/chainBloom.js";
import { works } from "../../babylon/contracts/capabilities.js";
import { verifyScene } from "../../babylon/contracts/verifyScene.js";
import { isSameThing } from "../../babylon/proxies.js";
import type { DrawnGroup } from "../../babylon/secondDraw/drawnGroup.js";
import { checkBabylonVersion } from "../../babylon/version.js";
import type { View, ViewToClear } from "../../babylon/view.js";
import { EffectSelector } from "../../effects/effectSelector.js";
import { onEffectRegistered } from "../../effects/registry.js";
import { Leftovers } from "../../features/serialization/leftovers.js";
import { ParsedTextures } from "../../features/serialization/parsedTextures.js";
import { Links } from "../../features/serialization/storedLinks.js";
import type { Device } from "../../plan/types.js";
import type { Frame } from "../../render/frame.js";
import { GlowCopy } from "../../render/glowCopy.js";
import { BlobFiles } from "../../render/pictures/blobFiles.js";
import type { EffectView } from "../../render/renderEffect.js";
import { deviceOf } from "../../render/targetPool.js";
import { wrongValue } from "../../settings/errors.js";
import type { BloomSettingsInput, BloomState } from "../../settings/types.js";
import { BloomLook } from "./bloomLook.js";
import { FrameBuilder } from "./frameBuilder.js";
import { ShaderWarmUp } from "./shaderWarmUp.js";
import type { Demands } from "./shownState.js";
import { SnapshotGuard } from "./snapshotGuard.js";
import { ViewRenderer } from "./viewRenderer.js";

/**
 * The bloom, apart from where it is drawn. The post-process and the frame graph task each hold one. It makes the parts
 * that do the work, and hands each event of a frame to the part that it concerns.
 */
export class BloomCore implements FrameClient {
  public readonly scene: Scene;
  public readonly device: Device;
  public readonly look: BloomLook;
  public readonly renderer: ViewRenderer;
  public readonly warmUp: ShaderWarmUp;
  // What a bloom that was loaded has from its stored form.
  public readonly links: Links;
  public readonly leftovers = new Leftovers();
  public readonly parsedTextures: ParsedTextures;
  public readonly blobFiles: BlobFiles;
  // The parts of the look, which the tools and saving work on.
  public readonly settings: BloomLook["settings"];
  public readonly volumes: BloomLook["volumes"];
  public readonly things: BloomLook["things"];
  public readonly shown: BloomLook["shown"];
  /** After a change to the settings, the volumes, the overrides or the values of things. */
  public readonly onChangedObservable = new Observable<void>();
  /** After an effect that was imported later than this bloom was made has added its settings. */
  public readonly onSettingsAddedObservable = new Observable<void>();
  /** Before each view's combine. An observer may draw into a target of its own, and leave that bound. */
  public readonly onViewDrawnObservable = new Observable<Frame>();
  /** Before the frame's settings and chains are read, and after the frame. */
  public readonly onBeginFrameObservable = new Observable<void>();
  public readonly onEndFrameObservable = new Observable<void>();
  public readonly onDisposeObservable = new Observable<void>();
  readonly #effects: EffectSelector;
  readonly #frames: FrameBuilder;
  readonly #snapshotGuard: SnapshotGuard;
  readonly #warnings = new Set<string>();
  #needsCleanUp = false;
  #isInFrame = false;
  #isDisposed = false;

  public constructor(name: string, scene: Scene, options: BloomSettingsInput) {
    // First, so that a wrong option leaves nothing behind.
    const look = (this.look = new BloomLook(options, (demands) => this.#lookChanged(demands)));
    checkBabylonVersion(scene.getEngine().constructor);
    verifyScene(scene);
    this.blobFiles = new BlobFiles(scene, () => look.allPatches());
    this.settings = look.settings;
    this.volumes = look.volumes;
    this.things = look.things;
    this.shown = look.shown;
    this.scene = scene;
    this.device = deviceOf(scene.getEngine());
    this.links = new Links(scene);
    this.parsedTextures = new ParsedTextures(scene, () => look.allPatches());
    this.#effects = new EffectSelector(this);
    this.#frames = new FrameBuilder(scene, look, this.#effects);
    this.renderer = new ViewRenderer(name, this, look);
    this.warmUp = new ShaderWarmUp(scene, this.device, look, this.renderer);
    this.#snapshotGuard = new SnapshotGuard(scene, look, this.#effects);

    look.changed();
    if (works("bloom")) this.renderer.combine.chooseShader(this.warmUp.compilePasses());
    this.#observeScene();
  }

  public get isActive(): boolean {
    return this.shown.demands.isActive;
  }

  public get watchesGroups(): boolean {
    const { demands, state } = this.shown;
    const isOverridden = this.volumes.list.length > 0 || this.volumes.overrides.size > 0;
    return demands.hasEmitters || (demands.isActive && this.#effects.mayReadDepth(state, isOverridden));
  }

  public get glowTexture(): BaseTexture {
    const { renderer } = this;
    if (renderer.glowCopy) return renderer.glowCopy.texture;
    renderer.glowCopy = new GlowCopy(renderer.runner, this.device, () => this.#snapshotGuard.invalidate());
    this.#snapshotGuard.invalidate();
    return renderer.glowCopy.texture;
  }

  public warnOnce(message: string): void {
    if (!this.#warnings.has(message)) Logger.Warn(`Bloom: ${message}`);
    this.#warnings.add(message);
  }

  public stateFor(camera: Camera | null): BloomState {
    return this.look.stateFor(camera);
  }

  public isReady(): boolean {
    // Asking would start shaders.
    if (this.#isDisposed) return false;
    this.links.resolve();
    this.things.buffers.lookIn(this.scene, true);
    return this.warmUp.isReady();
  }

  public startCompiling(): Effect[] {
    if (!this.isActive) return [];
    this.links.resolve();
    return this.warmUp.compileAll();
  }

  /** Once a frame, after animations and the user's own code, and before anything is drawn. */
  public beginFrame(): void {
    // The last frame has thrown, and what it had drawn so far must not get into this one.
    if (this.#isInFrame) this.renderer.abandonFrame();
    this.#isInFrame = true;
    this.onBeginFrameObservable.notifyObservers();
    this.#frames.advanceTime();
    this.links.resolve();
    if (this.isActive) this.things.buffers.lookIn(this.scene);
    this.settings.pullColors();
    this.#snapshotGuard.check();
  }

  public linearClearColor(viewer: object, camera: Camera | null, shown: Color4, view: ViewToClear): Color4 {
    return this.#frames.linearClearColor(viewer, camera, shown, view);
  }

  public adapts(camera: Camera | null): boolean {
    return this.#frames.adapts(camera);
  }

  public adaptationOf(viewer: object): InternalTexture {
    return this.renderer.plans.adaptationOf(viewer) ?? this.#frames.black;
  }

  public viewsOf(effect: string, camera?: Camera): EffectView[] {
    if (camera !== undefined && typeof camera?.getProjectionMatrix !== "function")
      throw wrongValue("camera", camera, "a camera");
    const rigOf = (eye: Camera | null): Camera | null => eye?.rigParent ?? eye;
    const views = this.renderer.plans.viewsOf(effect);
    return camera ? views.filter((view) => isSameThing(rigOf(view.camera), rigOf(camera))) : views;
  }

  /** For a view that is no longer cleared with what `linearClearColor` gave. */
  public forgetClearColor(viewer: object): void {
    this.#frames.forgetClearColor(viewer);
  }

  public beforeGroup(drawn: DrawnGroup): void {
    const state = this.stateFor(drawn.camera);
    this.renderer.beforeGroup(drawn, state, this.#effects.select(state));
  }

  public afterGroup(): void {
    this.renderer.afterGroup();
  }

  /** Draws every pass but the combine, and prepares that. Returns whether it may have left another target bound. */
  public renderGlow(view: View, source: InternalTexture, gammaInput: boolean): boolean {
    const frame = this.#frames.frameFor(view, source, gammaInput);
    const hasDrawn = this.renderer.render(frame);
    const isWatched = this.onViewDrawnObservable.hasObservers();
    this.onViewDrawnObservable.notifyObservers(frame);
    return hasDrawn || isWatched;
  }

  public endFrame(): void {
    this.#isInFrame = false;
    this.renderer.endFrame();
    this.volumes.forgetDisposedMeshes(this.scene.getFrameId());
    this.onEndFrameObservable.notifyObservers();
    if (this.#needsCleanUp && !this.shown.isHeld) this.#cleanUp();
  }

  public dispose(): void {
    this.#isDisposed = true;
    this.onDisposeObservable.notifyObservers();
    this.onChangedObservable.clear();
    this.look.dispose();
    this.#cleanUp();
    this.links.dispose();
    this.parsedTextures.dispose();
    this.blobFiles.dispose();
    this.renderer.dispose();
    this.#frames.dispose();
    this.#snapshotGuard.recordAgain();
  }

  #observeScene(): void {
    const { scene } = this;
    const observers = [
      onEffectRegistered.add(() => {
        this.look.addNewSettings();
        this.onSettingsAddedObservable.notifyObservers();
      }),
      // Another tone curve needs other shaders, and a fast snapshot would keep the exposure that lines were drawn for.
      scene.imageProcessingConfiguration.onUpdateParameters.add(() => this.#snapshotGuard.invalidate()),
      scene.onCameraRemovedObservable.add(() => (this.#needsCleanUp = true)),
    ];
    // A scene behind a proxy would call a proxy of this object.
    const readiness = { isReady: () => this.isReady() };
    scene.addIsReadyCheck(readiness);
    this.onDisposeObservable.add(() => {
      for (const observer of observers) observer.remove();
      scene.removeIsReadyCheck(readiness);
    });
  }

  #lookChanged({ isActive }: Demands): void {
    this.#needsCleanUp = true;
    this.#snapshotGuard.invalidate();
    this.blobFiles.hold([this.settings.state]);
    this.blobFiles.updateSoon();
    // Textures start to load now and not in the next frame, so that `scene.whenReadyAsync()` waits for them.
    if (isActive) this.#effects.load(this.settings.state);
    this.onChangedObservable.notifyObservers();
  }

  /** Frees what is no longer used, and compiles what a slider could now ask for. */
  #cleanUp(): void {
    this.volumes.forgetDisposedCameras();
    this.#snapshotGuard.forgetDisposedCameras();
    this.#effects.textures.keepOnly(this.isActive ? this.look.allPatches() : []);
    this.renderer.releaseUnused();
    if (this.isActive) this.warmUp.compilePasses();
    this.#needsCleanUp = false;
  }
}

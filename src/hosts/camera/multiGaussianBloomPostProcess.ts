import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { EngineStore } from "@babylonjs/core/Engines/engineStore.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { AddParser } from "@babylonjs/core/Loading/Plugins/babylonFileParser.function.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { verifyPostProcess } from "../../babylon/contracts/verifyScene.js";
import { canvasTraitsOf } from "../../babylon/chain/canvas.js";
import { BLOOM_CLASS_NAME } from "../../babylon/chain/chainOrder.js";
import { ChainView } from "../../babylon/chain/chainView.js";
import { timelineOf, type FrameTimeline } from "../../babylon/frameTimeline.js";
import { boundTarget, storeSamples } from "../../babylon/internals.js";
import { isSameThing, originalCamera, originalScene, unwrap } from "../../babylon/proxies.js";
import { RecentInputs } from "../../babylon/chain/recentInputs.js";
import type { SceneBloom } from "../../babylon/chain/sceneBlooms.js";
import { ColorHint } from "../../features/colorHint.js";
import { DepthWriter } from "../../render/depthWriter.js";
import { wrongValue } from "../../settings/errors.js";
import type { BloomOptions, BloomSettingsInput } from "../../settings/types.js";
import { checkNumber, isRecord } from "../../settings/validate.js";
import { addControls, coreOf, setCore, sharedMethods, type BloomControls } from "../core/bloomControls.js";
import { BloomCore } from "../core/bloomCore.js";
import { seeThroughProxies } from "../core/originalHost.js";
import { attachedCameras, detach } from "./cameraChains.js";
import { clonedBlooms, DuplicateHint } from "./duplicateHint.js";
import { addInspectables } from "./inspectables.js";
import { loadedBlooms } from "./loadedBloom.js";
import { ProxiesInChains } from "./proxiesInChains.js";
import { readPostProcess, storePostProcess, type StoredPostProcess } from "./storedPostProcess.js";

function splitOptions(options: BloomOptions): { samples: number | undefined; settings: BloomSettingsInput } {
  if (!isRecord(options as unknown)) throw wrongValue("the settings", options, "an object");
  const { samples, ...settings } = options;
  if (samples !== undefined) checkNumber("samples", samples, 1, 64);
  return { samples, settings };
}

// `addControls` defines these members.
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export interface MultiGaussianBloomPostProcess extends BloomControls {}

/**
 * A bloom for one or more cameras. Every setting is a property.
 *
 * By default the scene is drawn in linear HDR, and is tone-mapped once, after the glow has been added. With
 * `preserveColors`, as in `BloomPresets.dropIn`, the picture stays as it was and the glow is laid over it.
 *
 * The settings and methods of ghosts, glare, auto exposure and persistence exist once you import their entry points.
 *
 * @example
 * ```ts
 * import { BloomPresets, MultiGaussianBloomPostProcess } from "babylonjs-multi-gaussian-bloom";
 *
 * const bloom = new MultiGaussianBloomPostProcess("bloom", camera, BloomPresets.dropIn);
 * bloom.intensity = 0.5;
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class MultiGaussianBloomPostProcess extends PostProcess {
  readonly #timeline: FrameTimeline;
  readonly #inScene: SceneBloom;
  readonly #view: ChainView;
  readonly #proxies: ProxiesInChains;
  readonly #recentInputs = new RecentInputs(this);
  #input: RenderTargetWrapper | null = null;
  readonly #colorHint = new ColorHint();
  readonly #duplicateHint = new DuplicateHint();
  #followsCanvas = true;
  #isDisposed = false;

  /**
   * Makes the bloom and attaches it to its cameras.
   *
   * @param name The name that the Inspector shows.
   * @param camera One camera, or several cameras of one scene. Pass null for a bloom that you will give to
   * `RenderTargetTexture.addPostProcess`.
   * @param options Any settings, such as a preset, and `samples`.
   * @param scene The scene of a bloom that has no camera. The default is the scene that was made last.
   */
  public constructor(
    name: string,
    camera: Camera | readonly Camera[] | null,
    options: BloomOptions = {},
    scene?: Scene,
  ) {
    const given = [camera ?? []].flat();
    if (!given.every((each) => typeof each?.attachPostProcess === "function"))
      throw wrongValue("camera", camera, "a camera, a list of cameras or null");
    const cameras = given.map(originalCamera);
    const givenScene = cameras[0]?.getScene() ?? scene ?? EngineStore.LastCreatedScene;
    if (!givenScene || cameras.some((each) => !isSameThing(each.getScene(), givenScene)))
      throw new Error(
        "Bloom: it needs one scene. Pass a camera, cameras of the same scene, or the scene as the fourth argument.",
      );
    const { samples, settings } = splitOptions(options);
    const owner = originalScene(givenScene);
    const core = new BloomCore(name, owner, settings);
    const textureType = core.device.halfFloat ? Constants.TEXTURETYPE_HALF_FLOAT : Constants.TEXTURETYPE_UNSIGNED_BYTE;
    super(name, "multiGaussianBloom", {
      camera: cameras[0],
      engine: owner.getEngine(),
      effectWrapper: core.renderer.combine.wrapper,
      samplingMode: Constants.TEXTURE_NEAREST_SAMPLINGMODE,
      textureType,
    });

    setCore(this, core);
    verifyPostProcess(this, cameras.length > 0);
    this._scene = owner;
    if (!cameras[0]) {
      this.uniqueId = owner.getUniqueId();
      owner.addPostProcess(this);
    }
    for (const other of new Set(cameras)) if (other !== cameras[0]) other.attachPostProcess(this);
    this.externalTextureSamplerBinding = true;
    storeSamples(this, canvasTraitsOf(owner.getEngine()).samples);
    if (samples !== undefined) this.samples = samples;
    this.#colorHint.isDone = options.preserveColors !== undefined;
    addInspectables(this);
    const proxies = (this.#proxies = new ProxiesInChains(owner, this));
    core.onBeginFrameObservable.add(() => proxies.replace());
    core.onBeginFrameObservable.add(() => loadedBlooms.get(this)?.followCameras());
    core.onEndFrameObservable.add(() => proxies.restore());
    this.#view = new ChainView(owner, this);
    this.#timeline = timelineOf(owner);
    const depthPass = new DepthWriter(owner);
    core.onDisposeObservable.add(() => depthPass.dispose());
    this.#inScene = this.#timeline.join({
      postProcess: this,
      core,
      depthPass,
      followsCanvas: () => this.#followsCanvas,
    });
    core.onChangedObservable.add(() => (this.#colorHint.isDone ||= core.settings.state.preserveColors));
  }

  /**
   * The number of MSAA samples that the scene is drawn with. Until you set it, each view keeps the anti-aliasing that
   * it had without the bloom.
   */
  public override get samples(): number {
    return super.samples;
  }

  public override set samples(samples: number) {
    this.#followsCanvas = false;
    storeSamples(this, samples);
  }

  /**
   * Changes several options at once. If one of them is wrong, this throws and changes nothing.
   *
   * @example
   * ```ts
   * bloom.set({ threshold: 2, knee: 0.2 });
   * ```
   */
  public set(options: BloomOptions): void {
    const { samples, settings } = splitOptions(options);
    sharedMethods.set.call(this, settings);
    if (samples !== undefined) this.samples = samples;
  }

  /**
   * Applies these options, and returns all the other settings to their defaults. Use it to apply a preset. `samples`
   * changes only if the options name it.
   *
   * @example
   * ```ts
   * bloom.reset(BloomPresets.cinematic);
   * ```
   */
  public reset(options: BloomOptions = {}): void {
    const { samples, settings } = splitOptions(options);
    sharedMethods.reset.call(this, settings);
    if (samples !== undefined) this.samples = samples;
  }

  /** Returns "MultiGaussianBloomPostProcess". */
  public override getClassName(): string {
    return BLOOM_CLASS_NAME;
  }

  /** Returns one of the cameras that the bloom is attached to. */
  public override getCamera(): Camera {
    const own = super.getCamera();
    const attached = attachedCameras(this);
    return attached.includes(own) ? own : (attached[0] ?? own);
  }

  /** Returns whether the shaders are ready to draw the latest settings. */
  public override isReady(): boolean {
    return !this.#isDisposed && this.#timeline.isReady() && super.isReady() && coreOf(this).warmUp.arePassesReady();
  }

  /**
   * Babylon calls this to bind the texture that the scene is drawn into.
   * @hidden
   */
  public override activate(
    cameraOrScene: Camera | Scene | null,
    sourceTexture: InternalTexture | null = null,
    forceDepthStencil?: boolean,
  ): RenderTargetWrapper {
    const scene = this._scene;
    const view = this.#view;
    const givenCamera = isSameThing(cameraOrScene, scene) ? null : (cameraOrScene as Camera | null);
    const camera = givenCamera ?? scene.activeCamera;
    view.find(camera && originalCamera(camera), unwrap(sourceTexture));
    this.#timeline.beforeInput(this.#inScene, view);
    // Babylon reads nothing of the source but its size.
    this.#input = super.activate(
      givenCamera ? originalCamera(givenCamera) : scene,
      view.size as InternalTexture,
      forceDepthStencil,
    );
    this.#recentInputs.markUsed(this.#input, scene.getFrameId());
    return this.#input;
  }

  /**
   * Babylon calls this to draw the bloom.
   * @hidden
   */
  public override apply(): Effect | null {
    const view = this.#view;
    this.#timeline.beforeGlow(this.#inScene);
    const source = this.#input?.texture;
    if (!source) return null;
    const output = boundTarget(this.getEngine());
    const gammaInput = !view.isLinear && !this._scene.imageProcessingConfiguration.applyByPostProcess;
    if (coreOf(this).renderGlow(view, source, gammaInput)) view.rebind(output);
    if (this.#timeline.changesColors(view)) this.#colorHint.look(this._scene);
    this.#duplicateHint.look(this, view.chain);
    // Babylon does so only after it has enabled the shader, which would ask for the depth of an earlier scene.
    this.getEngine().setDepthBuffer(false);
    if (!view.isOverlay) return super.apply();
    const { alphaMode } = this;
    this.alphaMode ||= Constants.ALPHA_PREMULTIPLIED_PORTERDUFF;
    try {
      return super.apply();
    } finally {
      this.alphaMode = alphaMode;
    }
  }

  /**
   * Returns the bloom as data for a saved scene, with its settings, its volumes and the values of single things.
   * `PostProcess.Parse` reads the data again.
   */
  public override serialize(): StoredPostProcess {
    return storePostProcess(this, !this.#followsCanvas, "file");
  }

  /**
   * Makes a second bloom on the same cameras, with the same settings, volumes and strengths. Both blooms use the same
   * dirt and glare textures.
   */
  public override clone(): MultiGaussianBloomPostProcess {
    const clone = new MultiGaussianBloomPostProcess(this.name, null, {}, this._scene);
    const stored = storePostProcess(this, !this.#followsCanvas, "clone");
    readPostProcess(clone, stored, null, "");
    clonedBlooms.add(clone);
    return clone;
  }

  /**
   * Takes the bloom off its cameras, and frees its textures and shaders.
   *
   * @param camera If other cameras still use the bloom, it is only taken off this camera.
   */
  public override dispose(camera?: Camera): void {
    if (this.#isDisposed) return;
    if (this.#timeline.isDrawingCameras) return this.#timeline.afterFrame(() => this.dispose(camera));
    // While the bloom is off, an override hides it from its cameras' chains.
    this.#timeline.restoreOverrides();
    this.#proxies.replace();
    const cameras = attachedCameras(this);
    if (camera && cameras.some((other) => !isSameThing(other, camera))) return void detach(this, camera);

    this.#isDisposed = true;
    for (const each of cameras) detach(this, each);
    for (const texture of this._scene.textures as { removePostProcess?(postProcess: PostProcess): void }[])
      texture.removePostProcess?.(this);
    this.#timeline.leave(this.#inScene);
    super.dispose(camera);
    coreOf(this).dispose();
  }

  /**
   * `PostProcess.Parse` and the scene loader call this. It logs what it cannot use, and never throws.
   * @hidden
   */
  public static override _Parse(
    stored: StoredPostProcess,
    camera: Camera | null,
    scene: Scene | null,
    rootUrl: string,
  ): MultiGaussianBloomPostProcess | null {
    let bloom: MultiGaussianBloomPostProcess;
    try {
      bloom = new MultiGaussianBloomPostProcess("bloom", null, {}, scene ?? camera?.getScene());
    } catch (error) {
      Logger.Error(`${(error as Error).message} The stored bloom is left out.`);
      return null;
    }
    loadedBlooms.set(bloom, readPostProcess(bloom, stored, camera && originalCamera(camera), rootUrl));
    coreOf(bloom).leftovers.report(bloom.name);
    return bloom;
  }
}

seeThroughProxies(MultiGaussianBloomPostProcess.prototype);
addControls(MultiGaussianBloomPostProcess.prototype);
RegisterClass(`BABYLON.${BLOOM_CLASS_NAME}`, MultiGaussianBloomPostProcess);
AddParser(BLOOM_CLASS_NAME, (_data, _scene, file) => {
  for (const postProcess of file.postProcesses) loadedBlooms.get(postProcess)?.keepTo(file);
});

import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { EngineStore } from "@babylonjs/core/Engines/engineStore.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { boundTarget, chainOf, releaseInputs } from "../../babylon/internals.js";
import { NEAREST, TYPE_BYTE, TYPE_HALF_FLOAT } from "../../babylon/constants.js";
import { addControls, coreOf, setCore, type BloomControls } from "../core/bloomControls.js";
import { BloomCore } from "../core/bloomCore.js";
import { Loans } from "../../babylon/temporaryOverrides.js";
import { checkStored, restoreBloom, storeBloom, type StoredBloom } from "../../features/serialization/storedBloom.js";
import { isLink, type Link } from "../../features/serialization/storedLinks.js";
import { wrongValue } from "../../settings/errors.js";
import type { BloomOptions } from "../../settings/types.js";
import { isRecord } from "../../settings/validate.js";
import { ChainKeeper } from "../../babylon/hdrChain.js";
import { BLOOM_CLASS_NAME } from "../../babylon/chainOrder.js";
import { ChainView } from "../../babylon/chainView.js";
import { inspectableProperties } from "./inspectables.js";
import { SceneHooks, type Member } from "../../babylon/frameTimeline.js";
import { restoreImageProcessing, storeImageProcessing } from "../../features/serialization/storedImageProcessing.js";

type StoredPostProcess = StoredBloom & { name: string; cameras?: Link[]; imageProcessing?: object };

// The settings are defined from the schema, by addControls.
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type
export interface MultiGaussianBloomPostProcess extends BloomControls {}

/** Blooms a camera's picture in linear HDR, and tone-maps it once. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class MultiGaussianBloomPostProcess extends PostProcess {
  private readonly member: Member;
  private readonly hooks: SceneHooks;
  private readonly view: ChainView;
  private readonly clearColorLoan = new Loans();
  /** The inputs of the latest views: one for each size of view. */
  private readonly recentInputs: (RenderTargetWrapper | null)[] = [];
  private inputCount = 0;
  private input: RenderTargetWrapper | null = null;
  private inputsFrameId = -1;
  private isDisposed = false;

  /**
   * @param camera One camera, or several. Pass null for a bloom that goes to `RenderTargetTexture.addPostProcess`.
   * @param scene Needed only with no camera. The default is the scene that was made last.
   */
  public constructor(
    name: string,
    camera: Camera | readonly Camera[] | null,
    options: BloomOptions = {},
    scene?: Scene,
  ) {
    const cameras = [camera ?? []].flat();
    if (!cameras.every((each) => typeof each?.attachPostProcess === "function"))
      throw wrongValue("camera", camera, "a camera, a list of cameras or null");
    const owner = cameras[0]?.getScene() ?? scene ?? EngineStore.LastCreatedScene;
    if (!owner || cameras.some((each) => each.getScene() !== owner))
      throw new Error(
        "Bloom: it needs one scene. Pass a camera, cameras of the same scene, or the scene as the fourth argument.",
      );
    const core = new BloomCore(name, owner, options);
    const textureType = core.device.halfFloat ? TYPE_HALF_FLOAT : TYPE_BYTE;
    super(name, "multiGaussianBloom", {
      camera: cameras[0],
      engine: owner.getEngine(),
      effectWrapper: core.combine.wrapper,
      samplingMode: NEAREST,
      textureType,
    });

    setCore(this, core);
    if (!cameras[0]) {
      this._scene = owner;
      this.uniqueId = owner.getUniqueId();
      owner.addPostProcess(this);
    }
    for (const other of new Set(cameras)) if (other !== cameras[0]) other.attachPostProcess(this);
    this.externalTextureSamplerBinding = true;
    this.inspectableCustomProperties = inspectableProperties(this);
    this.view = new ChainView(owner, this);
    this.member = { bloom: this, core, keeper: new ChainKeeper(this, core) };
    this.hooks = SceneHooks.join(owner, this.member);
    this.hooks.findViews();

    let wasActive = core.isActive;
    core.onChangedObservable.add(() => {
      if (wasActive !== core.isActive) this.enterOrLeaveChains();
      wasActive = core.isActive;
    });
  }

  public override getClassName(): string {
    return BLOOM_CLASS_NAME;
  }

  public override getCamera(): Camera {
    const own = super.getCamera();
    const attached = this.attachedCameras();
    return attached.includes(own) ? own : (attached[0] ?? own);
  }

  public override isReady(): boolean {
    return !this.isDisposed && super.isReady() && coreOf(this).areShadersReady();
  }

  public override activate(
    cameraOrScene: Camera | Scene | null,
    sourceTexture: InternalTexture | null = null,
    forceDepthStencil?: boolean,
  ): RenderTargetWrapper {
    const { view, hooks } = this;
    const scene = this._scene;
    view.find(
      cameraOrScene === scene || !cameraOrScene ? scene.activeCamera : (cameraOrScene as Camera),
      sourceTexture,
    );
    const { texture } = view;
    // A texture may be drawn by hand, before the scene has had a frame.
    if (view.isTextureChain && !hooks.textures.includes(texture!)) hooks.findViews();
    if (texture && coreOf(this).device.halfFloat) {
      this.clearColorLoan.giveBack();
      this.clearColorLoan.lend(
        texture,
        "clearColor",
        coreOf(this).linearClearColor(
          texture,
          view.camera,
          texture.clearColor ?? scene.clearColor,
          view.toneMappedLater,
        ),
      );
    }
    // Babylon reads nothing of the source but its size.
    this.input = super.activate(cameraOrScene ?? scene, view.size as InternalTexture, forceDepthStencil);
    this.keepInput(this.input);
    return this.input;
  }

  public override apply(): Effect | null {
    const { view } = this;
    this.clearColorLoan.giveBack();
    const source = this.input?.texture;
    if (!source) return null;
    // A texture that is drawn by hand is a frame of its own.
    if (this.hooks.phase === "between frames") coreOf(this).endFrame();
    const output = boundTarget(this.getEngine());
    const gammaInput = !this._scene.imageProcessingConfiguration.applyByPostProcess;
    if (coreOf(this).renderGlow(view, source, gammaInput)) view.rebind(output);
    return super.apply();
  }

  public override serialize(): StoredPostProcess {
    const core = coreOf(this);
    const stored = storeBloom(core);
    const cameras = [
      ...this.attachedCameras().map((camera) => core.links.linkTo(camera)),
      ...core.links.stillWaiting("cameras"),
    ];
    return {
      ...super.serialize(),
      cameraId: this.attachedCameras().length > 0 ? this.getCamera().id : null,
      ...stored,
      cameras,
      imageProcessing: storeImageProcessing(this._scene),
    };
  }

  /** A second bloom on the same cameras, with the same settings, volumes and strengths. */
  public override clone(): MultiGaussianBloomPostProcess {
    const { dirtTexture } = this;
    const stored = this.serialize();
    stored.settings.dirtTexture = null;
    const clone = MultiGaussianBloomPostProcess._Parse(stored, null, this._scene, "");
    clone.dirtTexture = dirtTexture;
    return clone;
  }

  /** With a camera, while others still use the bloom, this only takes it off that camera. */
  public override dispose(camera?: Camera): void {
    if (this.isDisposed) return;
    // The scene may be in the bloom's input already.
    if (this.hooks.phase === "cameras")
      return void this._scene.onAfterRenderObservable.addOnce(() => this.dispose(camera));
    this.hooks.giveBackLoans();
    const cameras = this.attachedCameras();
    if (camera && cameras.some((other) => other !== camera)) return camera.detachPostProcess(this);

    this.isDisposed = true;
    for (const each of cameras) each.detachPostProcess(this);
    for (const texture of this._scene.textures as { removePostProcess?(postProcess: PostProcess): void }[])
      texture.removePostProcess?.(this);
    this.hooks.leave(this.member);
    this.member.keeper.release();
    super.dispose(camera);
    coreOf(this).dispose();
  }

  /** What `PostProcess.Parse` and the scene loader call. */
  public static override _Parse(
    stored: StoredPostProcess,
    camera: Camera | null,
    scene: Scene | null,
    rootUrl: string,
  ): MultiGaussianBloomPostProcess {
    checkStored(stored);
    const links = stored.cameras ?? [];
    if (!Array.isArray(links) || !links.every(isLink))
      throw wrongValue("a stored bloom's cameras", links, "a list of links");
    const { imageProcessing = {} } = stored;
    if (!isRecord(imageProcessing)) throw wrongValue("a stored bloom's imageProcessing", imageProcessing, "an object");
    // Babylon's own `cameraId` has the last word, since that is what people change to move a post-process.
    const movedByHand = camera !== null && !links.some((link) => link.id === camera.id);
    const bloom = new MultiGaussianBloomPostProcess(stored.name, movedByHand ? camera : null, {}, scene ?? undefined);
    const { uniqueId } = bloom;
    SerializationHelper.Parse(() => bloom, stored, scene, rootUrl);
    bloom.uniqueId = uniqueId;
    bloom.markTextureDirty();
    const core = coreOf(bloom);
    for (const link of movedByHand ? [] : links)
      core.links.whenFound("cameras", link, link, (found: Camera) => found.attachPostProcess(bloom));
    restoreBloom(core, stored, rootUrl);
    restoreImageProcessing(core.scene, imageProcessing, rootUrl);
    bloom.hooks.findViews();
    return bloom;
  }

  private attachedCameras(): Camera[] {
    return this._scene.cameras.filter((camera) => !camera.rigParent && chainOf(camera).includes(this));
  }

  private enterOrLeaveChains(): void {
    // Whichever pass is first now needs a depth buffer.
    for (const camera of this._scene.cameras)
      for (const postProcess of chainOf(camera)) postProcess?.markTextureDirty();
    this._scene.prePassRenderer?.markAsDirty();
    this.hooks.findViews();
    if (coreOf(this).isActive) return;
    this._scene.onAfterRenderObservable.addOnce(() => {
      if (this.isDisposed || coreOf(this).isActive) return;
      this.member.keeper.release();
      releaseInputs(this);
    });
  }

  /** Frees the inputs that the frame before did not use. */
  private keepInput(input: RenderTargetWrapper): void {
    const frameId = this._scene.getFrameId();
    if (frameId !== this.inputsFrameId) {
      this.recentInputs[this.inputCount] = input;
      releaseInputs(this, this.recentInputs);
      // Emptying the array would make the next frame allocate a new one.
      for (let i = 0; i <= this.inputCount; i++) this.recentInputs[i] = null;
      this.inputCount = 0;
      this.inputsFrameId = frameId;
    }
    this.recentInputs[this.inputCount++] = input;
  }
}

addControls(MultiGaussianBloomPostProcess.prototype);
RegisterClass(`BABYLON.${BLOOM_CLASS_NAME}`, MultiGaussianBloomPostProcess);

import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { chainOf, HiddenField, isMultiview, type Chain } from "./internals.js";
import type { BloomCore } from "../hosts/core/bloomCore.js";
import { Loans } from "./temporaryOverrides.js";
import type { ChainKeeper } from "./hdrChain.js";
import { laterToneMapper } from "./chainOrder.js";
import { LinearOutput } from "./linearOutput.js";

export interface Member {
  readonly bloom: PostProcess;
  readonly core: BloomCore;
  readonly keeper: ChainKeeper;
}

type Visit = (member: Member, camera: Camera, loans: Loans) => void;

const keepOrder: Visit = ({ core, keeper }, camera) => core.isActive && !camera.rigParent && keeper.keepOrder(camera);
/** Out of the chain for the frame, Babylon draws as if there had never been a bloom. */
const hideIfOff: Visit = ({ core, bloom }, camera, loans) =>
  !core.isActive && loans.lend(chainOf(camera), chainOf(camera).indexOf(bloom), null);
const prepareChain: Visit = ({ keeper }, camera, loans) => keeper.prepare(chainOf(camera), loans);

const hooksByScene = new WeakMap<Scene, SceneHooks>();

/** What the blooms of one scene do around its frames. The last one to leave takes it all away. */
export class SceneHooks {
  /** The render target textures that have a bloom among their own post-processes. */
  public readonly textures: RenderTargetTexture[] = [];
  private readonly members: Member[] = [];
  private readonly linear: LinearOutput;
  private readonly frameLoans = new Loans();
  readonly #cameraLoans = new Loans();
  readonly #stopObserving: (() => void)[];
  public phase: "between frames" | "before cameras" | "cameras" = "between frames";

  public static join(scene: Scene, member: Member): SceneHooks {
    const hooks = hooksByScene.get(scene) ?? new SceneHooks(scene);
    hooksByScene.set(scene, hooks);
    hooks.members.push(member);
    return hooks;
  }

  private constructor(private readonly scene: Scene) {
    this.linear = new LinearOutput(scene);
    const observers = [
      // A frame that threw has left its loans out.
      scene.onBeforeRenderObservable.add(() => this.#endFrame(), undefined, true),
      scene.onBeforeRenderTargetsRenderObservable.add(() => this.#beforeRenderTargets()),
      scene.onAfterRenderTargetsRenderObservable.add(() => this.#afterRenderTargets()),
      scene.onBeforeCameraRenderObservable.add(() => this.#beforeCamera()),
      scene.onAfterCameraRenderObservable.add(() => this.#cameraLoans.giveBack(), undefined, true),
      scene.onAfterRenderObservable.add(() => this.#endFrame(), undefined, true),
    ];
    scene.addIsReadyCheck(this);
    this.#stopObserving = [
      ...observers.map((observer) => () => observer.remove()),
      () => scene.removeIsReadyCheck(this),
    ];
  }

  public leave(member: Member): void {
    this.giveBackLoans();
    this.members.splice(this.members.indexOf(member), 1);
    this.findViews();
    if (this.members.length > 0) return;
    this.#stopObserving.forEach((stop) => stop());
    hooksByScene.delete(this.scene);
  }

  /** The scene has checked its materials by now, so it has to do that again if they have changed. */
  public isReady(): boolean {
    return !this.findViews();
  }

  /** Looks for where the blooms are attached. Returns whether that has changed. */
  public findViews(): boolean {
    const { scene, linear } = this;
    const runs = scene.postProcessesEnabled && !scene.frameGraph;
    let textureCount = 0;
    for (let i = 0; runs && i < scene.cameras.length; i++) {
      const camera = scene.cameras[i];
      if (
        this.#linearMemberIn(chainOf(camera.rigParent ?? camera), true) ||
        this.#linearMemberIn(chainOf(camera), true)
      ) {
        if (!isMultiview(camera)) linear.list(camera);
      }
    }
    for (let i = 0; runs && i < scene.textures.length; i++) {
      const texture = scene.textures[i] as RenderTargetTexture;
      if (!texture.postProcesses || !this.#memberIn(texture.postProcesses, false)) continue;
      this.textures[textureCount++] = texture;
      if (this.#linearMemberIn(texture.postProcesses, false))
        for (let pass = 0; pass < texture.renderPassIds.length; pass++) linear.list(texture.renderPassIds[pass]);
    }
    this.textures.length = textureCount;
    return linear.commit();
  }

  public giveBackLoans(): void {
    this.#cameraLoans.giveBack();
    this.frameLoans.giveBack();
  }

  #memberIn(chain: Chain, mustBeActive: boolean): Member | undefined {
    for (let i = 0; i < this.members.length; i++) {
      const member = this.members[i];
      if (chain.includes(member.bloom) && (member.core.isActive || !mustBeActive)) return member;
    }
    return undefined;
  }

  #linearMemberIn(chain: Chain, mustBeActive: boolean): Member | undefined {
    const member = this.#memberIn(chain, mustBeActive);
    return member?.core.device.halfFloat ? member : undefined;
  }

  /** This is the first event after the user's own `onBeforeRender` code. */
  #beforeRenderTargets(): void {
    if (this.phase === "between frames") this.#beginFrame();
    this.linear.ignoreEchoes(true);
  }

  #afterRenderTargets(): void {
    this.linear.ignoreEchoes(false);
    // A chain is cleared just after this. The prepass is cleared ahead of any camera's events as well.
    if ((this.phase === "cameras" || this.scene.prePass) && this.scene.activeCamera)
      this.#lendClearColor(this.scene.activeCamera);
  }

  #beginFrame(): void {
    const { scene, members, frameLoans } = this;
    this.phase = "before cameras";
    for (let i = 0; i < members.length; i++) members[i].core.beginFrame();
    this.findViews();
    this.#forEachAttachment(keepOrder);
    this.#forEachAttachment(hideIfOff);
    this.#forEachAttachment(prepareChain);
    for (let i = 0; i < this.textures.length; i++)
      this.#memberIn(this.textures[i].postProcesses, false)!.keeper.prepare(this.textures[i].postProcesses, frameLoans);
    // With subsurface scattering the prepass would add a tone mapping of its own.
    if (scene.prePassRenderer && this.linear.isLinearNow())
      frameLoans.lend(scene.prePassRenderer, "disableGammaTransform", true);
  }

  #forEachAttachment(visit: Visit): void {
    const { cameras } = this.scene;
    for (let i = 0; i < this.members.length; i++) {
      for (let c = 0; c < cameras.length; c++)
        if (chainOf(cameras[c]).includes(this.members[i].bloom)) visit(this.members[i], cameras[c], this.frameLoans);
    }
  }

  #beforeCamera(): void {
    this.phase = "cameras";
    this.#cameraLoans.giveBack();
  }

  #lendClearColor(camera: Camera): void {
    const chain = chainOf(camera);
    const member = this.linear.isLinearNow() ? this.#memberIn(chain, true) : undefined;
    if (!member) return;
    const toneMappedLater = laterToneMapper(chain, chain.indexOf(member.bloom)) >= 0;
    const head = chain.find(Boolean)!;
    const linear = member.core.linearClearColor(
      camera,
      camera,
      head.clearColor ?? camera.outputRenderTarget?.clearColor ?? this.scene.clearColor,
      toneMappedLater,
    );
    this.#cameraLoans.lend(head, "clearColor", linear);
    if (this.scene.prePass) this.#cameraLoans.lend(this.scene, HiddenField.sceneClearColor, linear);
  }

  #endFrame(): void {
    this.phase = "between frames";
    this.linear.ignoreEchoes(false);
    this.giveBackLoans();
  }
}

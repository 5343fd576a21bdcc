import type { Scene } from "@babylonjs/core/scene.js";
import { works } from "../../babylon/contracts/capabilities.js";
import { canReadDepth } from "../../babylon/sceneDepth.js";
import type { DrawnGroup } from "../../babylon/secondDraw/drawnGroup.js";
import { chooseBrightSources } from "../../features/emitters/brightSources.js";
import { EmitterRenderer } from "../../features/emitters/emitterRenderer.js";
import { decodeAsFarPlane } from "../../math/depth.js";
import type { Device, Plan } from "../../plan/types.js";
import { CombinePass } from "../../render/combinePass.js";
import { DepthCapture } from "../../render/depthCapture.js";
import type { Frame } from "../../render/frame.js";
import type { GlowCopy } from "../../render/glowCopy.js";
import { GlowOverOcclusion } from "../../render/glowOverOcclusion.js";
import { PassRunner } from "../../render/passRunner.js";
import { PlanRenderer } from "../../render/planRenderer.js";
import type { RenderEffect } from "../../render/renderEffect.js";
import { hasGlow, ViewPlans } from "../../render/viewPlans.js";
import type { BloomState } from "../../settings/types.js";
import type { BloomLook } from "./bloomLook.js";

const NO_FLOAT_TARGETS =
  "this device has no float targets, so the glow comes from the tone-mapped picture and is only approximate.";
const NO_DEPTH = "this device cannot read its depth buffer, so effects take everything to be far away.";

function anyReadsDepth(effects: readonly RenderEffect[], state: BloomState): boolean {
  for (let i = 0; i < effects.length; i++) if (effects[i].readsDepth?.(state)) return true;
  return false;
}

interface Host {
  readonly scene: Scene;
  readonly device: Device;
  warnOnce(message: string): void;
}

/** Draws a bloom's views: their emitters and depth as the scene is drawn, and then their passes. */
export class ViewRenderer {
  public readonly runner: PassRunner;
  public readonly passes: PlanRenderer;
  public readonly combine: CombinePass;
  public readonly plans: ViewPlans;
  public latestPlan: Plan | null = null;
  /** How many light meters are waiting for a view. */
  public meters = 0;
  /** It exists only once the app has asked for `glowTexture`. */
  public glowCopy: GlowCopy | undefined;
  readonly #host: Host;
  readonly #look: BloomLook;
  readonly #occlusion: GlowOverOcclusion;
  #emitters: EmitterRenderer | undefined;
  /** It exists only while an effect asks for depth. */
  #depth: DepthCapture | undefined;
  #wasDepthAskedFor = false;

  public constructor(name: string, host: Host, look: BloomLook) {
    const { scene, device } = host;
    this.#host = host;
    this.#look = look;
    this.runner = new PassRunner(scene, "bloom pass");
    this.passes = new PlanRenderer(this.runner, device);
    this.combine = new CombinePass(name, scene, this.runner.shaders, device);
    this.plans = new ViewPlans(scene, device);
    this.#occlusion = new GlowOverOcclusion(this.runner);
  }

  /** They are made on first use. */
  public get emitters(): EmitterRenderer {
    return (this.#emitters ??= new EmitterRenderer(this.#host.scene, this.#look.things, this.#host.device.halfFloat));
  }

  public beforeGroup(drawn: DrawnGroup, state: BloomState, effects: readonly RenderEffect[]): void {
    if (anyReadsDepth(effects, state)) this.#askForDepth()?.beforeGroup(drawn);
    const showsEmitters = hasGlow(state) || state.debugView === "bright";
    if (this.#look.shown.demands.hasEmitters && showsEmitters) this.emitters.beforeGroup(drawn, state, this.meters > 0);
  }

  public afterGroup(): void {
    this.#emitters?.afterGroup();
    this.#depth?.afterGroup();
  }

  /** Draws every pass but the combine, and prepares that. Returns whether it may have left another target bound. */
  public render(frame: Frame): boolean {
    const { scene, device } = this.#host;
    // A `NullEngine` has no canvas, and nobody to tell.
    if (!device.halfFloat && scene.getEngine().getRenderingCanvas()) this.#host.warnOnce(NO_FLOAT_TARGETS);
    // A frame graph may have given the scene's texture to a later task by now.
    const canGlow = chooseBrightSources(
      frame,
      this.#emitters?.takeLayers() ?? null,
      this.#look.things,
      !scene.frameGraph,
    );
    const view = this.plans.resourcesFor(frame);
    const { plan } = view;
    if (plan.readsDepth) this.#takeDepth(frame);
    this.#depth?.forgetView();
    this.passes.render(view, frame, canGlow);
    this.glowCopy?.update(frame, view);
    this.combine.prepare(frame, view);
    this.#occlusion.prepare(frame, view);
    this.latestPlan = plan;
    return view.passesDrawn > 0 || plan.readsDepth || view.hasHistory || this.glowCopy !== undefined;
  }

  public endFrame(): void {
    this.runner.endFrame();
    this.#emitters?.endFrame();
    this.#depth?.endFrame();
    this.plans.endFrame();
    this.#occlusion.endFrame();
    this.glowCopy?.endFrame();
    if (!this.#wasDepthAskedFor && !this.plans.readsDepth) this.#releaseDepth();
    this.#wasDepthAskedFor = false;
  }

  /** For a frame that has thrown, and so was never ended. */
  public abandonFrame(): void {
    this.#emitters?.takeLayers();
    this.#depth?.forgetView();
    this.endFrame();
  }

  /** Frees the targets that the look no longer asks for. The shaders stay. */
  public releaseUnused(): void {
    const { isActive, hasEmitters } = this.#look.shown.demands;
    if (!hasEmitters) this.#emitters?.releaseTargets();
    if (isActive) return;
    this.plans.clear();
    this.glowCopy?.clear();
    this.#releaseDepth();
    this.latestPlan = null;
  }

  public dispose(): void {
    this.#emitters?.dispose();
    this.#releaseDepth();
    this.plans.dispose();
    this.#occlusion.dispose();
    this.glowCopy?.clear();
    this.combine.dispose();
    this.runner.dispose();
  }

  #askForDepth(): DepthCapture | undefined {
    const { scene } = this.#host;
    if (!works("depth")) return undefined;
    this.#wasDepthAskedFor = true;
    if (canReadDepth(scene.getEngine())) return (this.#depth ??= new DepthCapture(scene));
    if (scene.getEngine().getRenderingCanvas()) this.#host.warnOnce(NO_DEPTH);
    return undefined;
  }

  #takeDepth(frame: Frame): void {
    decodeAsFarPlane(frame.depthDecoding, frame.camera?.maxZ ?? 0);
    this.#askForDepth()?.finishView(frame);
  }

  #releaseDepth(): void {
    this.#depth?.dispose();
    this.#depth = undefined;
  }
}

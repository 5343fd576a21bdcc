import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { buildPlan, emptyPlan } from "../plan/plan.js";
import type { Device } from "../plan/types.js";
import { cloneState, sameState } from "../settings/state.js";
import type { BloomState } from "../settings/types.js";
import type { Frame } from "./frame.js";
import { IDLE_FRAMES_BEFORE_RELEASE } from "./idleTargets.js";
import type { EffectView } from "./renderEffect.js";
import { TargetPool } from "./targetPool.js";
import { ViewResources } from "./viewResources.js";

interface PlannedView {
  readonly viewer: object;
  readonly resources: ViewResources;
  /** What its plan was made from. */
  madeFrom: (Pick<Frame, "state" | "effects" | "spreads"> & { readonly glows: boolean }) | null;
  idleFrames: number;
}

/** While a size pulses, the targets of its other sizes are kept: until it has stood still this long. */
const STILL_FRAMES_BEFORE_RELEASE = 300;
/** Enough for `kernelSize` to swing between 16 and 512 at 1080p. */
const MOST_SPARE_BYTES = 192 * 2 ** 20;

export function hasGlow(state: BloomState): boolean {
  return state.enabled && state.intensity > 0 && state.debugView !== "bright";
}

function isCurrent({ resources, madeFrom }: PlannedView, frame: Frame, glows: boolean): boolean {
  const { scene, state, effects, spreads } = frame;
  const { view, dependsOn } = resources.plan;
  if (!madeFrom || view.width !== scene.width || view.height !== scene.height) return false;
  if (madeFrom.spreads.length !== spreads.length) return false;
  for (let i = 0; i < spreads.length; i++) if (madeFrom.spreads[i] !== spreads[i]) return false;
  return madeFrom.glows === glows && madeFrom.effects === effects && sameState(madeFrom.state, state, dependsOn);
}

/** Each view's plan and resources, made again only when its size or its settings ask for it. */
export class ViewPlans {
  readonly #scene: Scene;
  readonly #device: Device;
  readonly #pool: TargetPool;
  readonly #views: PlannedView[] = [];
  readonly #contextRestored: { remove(): void };
  #hasSpareTextures = false;
  #spareBytes = 0;
  #stillFrames = 0;

  public constructor(scene: Scene, device: Device) {
    const engine = scene.getEngine();
    this.#scene = scene;
    this.#device = device;
    this.#pool = new TargetPool(engine);
    this.#contextRestored = engine.onContextRestoredObservable.add(() => {
      for (const { resources } of this.#views) resources.forgetHistories();
    });
  }

  /** Whether the plan of any view does. */
  public get readsDepth(): boolean {
    for (let i = 0; i < this.#views.length; i++) if (this.#views[i].resources.plan.readsDepth) return true;
    return false;
  }

  public resourcesFor(frame: Frame): ViewResources {
    const view = this.#viewOf(frame.viewer);
    view.idleFrames = 0;
    view.resources.firstEye = this.#earlierEyeOf(view);
    const glows = hasGlow(frame.state) && frame.gain > 0;
    if (!isCurrent(view, frame, glows)) this.#replan(view, frame, glows);
    return view.resources;
  }

  /** That of the viewer's last frame. */
  public adaptationOf(viewer: object): InternalTexture | null {
    for (let i = 0; i < this.#views.length; i++)
      if (this.#views[i].viewer === viewer) return this.#views[i].resources.adaptation;
    return null;
  }

  /** The views that an effect is on in. Those of cameras come before those of textures. */
  public viewsOf(effect: string): EffectView[] {
    const views = this.#views.map(({ viewer, resources }) => ({ viewer, view: resources.effectNamed(effect) }));
    const rank = ({ viewer, view }: (typeof views)[number]): number => Number(viewer !== view?.camera);
    return [...new Set(views.sort((a, b) => rank(a) - rank(b)).flatMap(({ view }) => view ?? []))];
  }

  /** Textures are freed here and not mid-frame, where WebGPU may still have work for them. */
  public endFrame(): void {
    for (let i = this.#views.length - 1; i >= 0; i--) {
      const view = this.#views[i];
      view.resources.endFrame();
      if (view.idleFrames++ < IDLE_FRAMES_BEFORE_RELEASE) continue;
      view.resources.dispose();
      this.#views.splice(i, 1);
      this.#keepSpare(0);
    }
    if (++this.#stillFrames === STILL_FRAMES_BEFORE_RELEASE) this.#keepSpare(0);
    if (this.#hasSpareTextures) this.#releaseSpareTextures();
  }

  public clear(): void {
    for (const { resources } of this.#views.splice(0)) resources.dispose();
    this.#keepSpare(0);
    this.#releaseSpareTextures();
  }

  public dispose(): void {
    this.clear();
    this.#contextRestored.remove();
  }

  #viewOf(viewer: object): PlannedView {
    for (let i = 0; i < this.#views.length; i++) if (this.#views[i].viewer === viewer) return this.#views[i];
    const view = { viewer, resources: new ViewResources(this.#scene), madeFrom: null, idleFrames: 0 };
    this.#views.push(view);
    return view;
  }

  #earlierEyeOf(view: PlannedView): ViewResources | null {
    const { rigParent } = view.viewer as Camera;
    for (let i = 0; rigParent && i < this.#views.length; i++) {
      const { viewer, resources, idleFrames } = this.#views[i];
      const isFirstEye = (viewer as Camera).rigParent === rigParent && idleFrames === 0 && !resources.firstEye;
      if (isFirstEye && viewer !== view.viewer) return resources;
    }
    return null;
  }

  #keepSpare(bytes: number): void {
    this.#spareBytes = bytes;
    this.#hasSpareTextures = true;
  }

  #releaseSpareTextures(): void {
    this.#pool.keepOnly(
      this.#views.flatMap(({ resources }) => resources.pooledTextures),
      this.#spareBytes,
    );
    this.#hasSpareTextures = false;
  }

  #replan(view: PlannedView, frame: Frame, glows: boolean): void {
    const { effects } = frame;
    const { width, height } = frame.scene;
    // A copy, since the plan may hold on to a colour, and the frame's state is changed in place.
    const state = cloneState(frame.state);
    const spreads = [...frame.spreads];
    const size = { width, height };
    const plan =
      glows || effects.length > 0 ? buildPlan(state, size, this.#device, effects, glows, spreads) : emptyPlan(size);
    // A window that is dragged leaves a trail of sizes that it will not come back to.
    const before = view.resources.plan.view;
    const mayPulse = width === before.width && height === before.height;
    this.#keepSpare(mayPulse ? MOST_SPARE_BYTES : 0);
    this.#stillFrames = 0;
    view.madeFrom = { state, effects, spreads, glows };
    view.resources.adopt(plan, effects, this.#pool);
  }
}

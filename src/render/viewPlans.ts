import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { buildPlan, emptyPlan } from "../plan/plan.js";
import type { Device, Plan, Target } from "../plan/types.js";
import { cloneState, sameState } from "../settings/state.js";
import type { BloomState } from "../settings/types.js";
import type { Frame } from "./frame.js";
import type { RenderEffect, ViewWatcher } from "./renderEffect.js";
import { TargetPool } from "./targetPool.js";

export interface ViewPlan {
  readonly viewer: object;
  plan: Plan;
  /** What the plan was made from. Null for a frame with no glow. */
  madeFrom: { readonly state: BloomState; readonly effects: readonly RenderEffect[] } | null;
  textures: Map<Target, RenderTargetWrapper>;
  /** By the effect's name. */
  watchers: Map<string, ViewWatcher>;
  idleFrames: number;
}

/** A view that is drawn only now and then keeps its targets in between, up to this long. */
const IDLE_FRAMES_BEFORE_RELEASE = 60;

/** While a size pulses, the targets of its other sizes are kept: until it has stood still this long. */
const STILL_FRAMES_BEFORE_RELEASE = 300;
/** Enough for `kernelSize` to swing between 16 and 512 at 1080p. */
const MOST_SPARE_BYTES = 192 * 2 ** 20;

const endWatchersFrame = (watcher: ViewWatcher): void => watcher.endFrame();

export function hasGlow(state: BloomState): boolean {
  return state.enabled && state.intensity > 0 && state.debugView !== "bright";
}

function isCurrent({ plan, madeFrom }: ViewPlan, { scene, state, effects }: Frame, glows: boolean): boolean {
  if (plan.view.width !== scene.width || plan.view.height !== scene.height) return false;
  if (!madeFrom) return !glows;
  return glows && madeFrom.effects === effects && sameState(madeFrom.state, state, plan.dependsOn);
}

/** Each view's plan and textures, made again only when its size or its settings ask for it. */
export class ViewPlans {
  readonly #engine: AbstractEngine;
  readonly #device: Device;
  readonly #pool: TargetPool;
  readonly #views: ViewPlan[] = [];
  #hasSpareTextures = false;
  #spareBytes = 0;
  #stillFrames = 0;

  public constructor(engine: AbstractEngine, device: Device) {
    this.#engine = engine;
    this.#device = device;
    this.#pool = new TargetPool(engine);
  }

  public planFor(frame: Frame): ViewPlan {
    const view = this.#viewOf(frame.viewer);
    view.idleFrames = 0;
    const glows = hasGlow(frame.state) && frame.gain > 0;
    if (!isCurrent(view, frame, glows)) this.#replan(view, frame, glows);
    return view;
  }

  /** Textures are freed here and not mid-frame, where WebGPU may still have work for them. */
  public endFrame(): void {
    for (let i = this.#views.length - 1; i >= 0; i--) {
      const view = this.#views[i];
      view.watchers.forEach(endWatchersFrame);
      if (view.idleFrames++ < IDLE_FRAMES_BEFORE_RELEASE) continue;
      this.#views.splice(i, 1);
      this.#keepSpare(0);
    }
    if (++this.#stillFrames === STILL_FRAMES_BEFORE_RELEASE) this.#keepSpare(0);
    if (this.#hasSpareTextures) this.#releaseSpareTextures();
  }

  public clear(): void {
    this.#views.length = 0;
    this.#keepSpare(0);
    this.#releaseSpareTextures();
  }

  #viewOf(viewer: object): ViewPlan {
    for (let i = 0; i < this.#views.length; i++) if (this.#views[i].viewer === viewer) return this.#views[i];
    const plan = emptyPlan({ width: 0, height: 0 });
    const view = { viewer, plan, madeFrom: null, textures: new Map(), watchers: new Map(), idleFrames: 0 };
    this.#views.push(view);
    return view;
  }

  #keepSpare(bytes: number): void {
    this.#spareBytes = bytes;
    this.#hasSpareTextures = true;
  }

  #releaseSpareTextures(): void {
    this.#pool.keepOnly(
      this.#views.flatMap((view) => [...view.textures.values()]),
      this.#spareBytes,
    );
    this.#hasSpareTextures = false;
  }

  #replan(view: ViewPlan, { scene: { width, height }, state, effects }: Frame, glows: boolean): void {
    // A copy, since the plan may hold on to a colour, and the frame's state is changed in place.
    const madeFrom = glows ? { state: cloneState(state), effects } : null;
    const size = { width, height };
    const plan = madeFrom ? buildPlan(madeFrom.state, size, this.#device, effects) : emptyPlan(size);
    const labelOf = (target: Target): string => `bloom ${plan.passes.find((pass) => pass.output === target)!.label}`;
    const watchers = new Map<string, ViewWatcher>();
    for (const effect of madeFrom?.effects ?? []) {
      const watcher = view.watchers.get(effect.name) ?? effect.watchView?.(this.#engine);
      if (watcher) watchers.set(effect.name, watcher);
    }
    // A window that is dragged leaves a trail of sizes that it will not come back to.
    const mayPulse = width === view.plan.view.width && height === view.plan.view.height;
    this.#keepSpare(mayPulse ? MOST_SPARE_BYTES : 0);
    this.#stillFrames = 0;
    Object.assign(view, { plan, madeFrom, watchers, textures: this.#pool.acquire(plan.targets, labelOf) });
  }
}

import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { buildPlan, emptyPlan, PLAN_SETTINGS } from "../plan/plan.js";
import type { Device, Plan, Target } from "../plan/types.js";
import { cloneState, sameState } from "../settings/state.js";
import type { BloomState } from "../settings/types.js";
import { DarkWatch } from "../effects/darkSkip/darknessWatcher.js";
import type { Frame } from "./frame.js";
import { TargetPool } from "./targetPool.js";

export interface ViewPlan {
  readonly viewer: object;
  readonly darkWatch: DarkWatch;
  plan: Plan;
  /** What the plan was made from. Null for a frame with no glow. */
  state: BloomState | null;
  textures: Map<Target, RenderTargetWrapper>;
  idleFrames: number;
}

/** A view that is drawn now and then keeps its targets for this many frames. */
const PATIENCE = 60;

export function hasGlow(state: BloomState): boolean {
  return state.enabled && state.intensity > 0 && state.debugView !== "bright";
}

/** Each view's plan and textures, made again only when its size or its settings ask for it. */
export class ViewPlans {
  readonly #views: ViewPlan[] = [];
  readonly #pool: TargetPool;
  #hasSpareTextures = false;

  public constructor(
    private readonly engine: AbstractEngine,
    private readonly device: Device,
  ) {
    this.#pool = new TargetPool(engine);
  }

  public planFor({ viewer, state, scene: { width, height }, gain }: Frame): ViewPlan {
    let view: ViewPlan | undefined;
    for (let i = 0; i < this.#views.length; i++) if (this.#views[i].viewer === viewer) view = this.#views[i];
    if (!view)
      this.#views.push(
        (view = {
          viewer,
          darkWatch: new DarkWatch(),
          plan: emptyPlan({ width, height }),
          state: null,
          textures: new Map(),
          idleFrames: 0,
        }),
      );
    view.idleFrames = 0;

    const glows = hasGlow(state) && gain > 0;
    const sameSettings = view.state ? glows && sameState(view.state, state, PLAN_SETTINGS) : !glows;
    if (!sameSettings || view.plan.view.width !== width || view.plan.view.height !== height)
      this.#replan(view, glows ? state : null, width, height);
    return view;
  }

  /** Textures are freed here and not mid-frame, where WebGPU may still have work for them. */
  public endFrame(): void {
    for (let i = this.#views.length - 1; i >= 0; i--) {
      const view = this.#views[i];
      const probe = view.plan.passes[1];
      if (view.idleFrames === 0 && probe?.shader === "probe")
        view.darkWatch.read(this.engine, view.textures.get(probe.output)!);
      if (view.idleFrames++ < PATIENCE) continue;
      this.#views.splice(i, 1);
      this.#hasSpareTextures = true;
    }
    if (this.#hasSpareTextures) this.#releaseSpareTextures();
  }

  public clear(): void {
    this.#views.length = 0;
    this.#releaseSpareTextures();
  }

  #releaseSpareTextures(): void {
    this.#pool.keepOnly(this.#views.flatMap((view) => [...view.textures.values()]));
    this.#hasSpareTextures = false;
  }

  #replan(view: ViewPlan, state: BloomState | null, width: number, height: number): void {
    const plan = state ? buildPlan(state, { width, height }, this.device) : emptyPlan({ width, height });
    view.plan = plan;
    view.state = state && cloneState(state);
    view.textures = this.#pool.acquire(
      plan.targets,
      (target) => `bloom ${plan.passes.find((pass) => pass.output === target)!.label}`,
    );
    if (!state?.skipWhenDark) view.darkWatch.isDark = false;
    this.#hasSpareTextures = true;
  }
}

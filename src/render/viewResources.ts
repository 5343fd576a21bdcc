import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { emptyPlan } from "../plan/plan.js";
import { sameShape } from "../plan/targets.js";
import type { Draw, Pass, Plan, Target } from "../plan/types.js";
import { EffectInView } from "./effectInView.js";
import type { Frame } from "./frame.js";
import { HistoryTarget } from "./historyTarget.js";
import type { PassRunner } from "./passRunner.js";
import type { RenderEffect } from "./renderEffect.js";
import type { TargetPool } from "./targetPool.js";

/** One view's plan, and what that is drawn with: its share of the pool, and its effects' states and histories. */
export class ViewResources {
  public plan: Plan = emptyPlan({ width: 0, height: 0 });
  /** How many of the plan's passes this frame has drawn. */
  public passesDrawn = 0;
  /** Whether a pass keeps its target for the next frame. */
  public hasHistory = false;
  /** For an eye of a rig, the eye that was drawn before it in this frame. */
  public firstEye: ViewResources | null = null;
  readonly #scene: Scene;
  #pooled = new Map<Target, RenderTargetWrapper>();
  /** Where in the plan each target is drawn for the last time. */
  #lastDrawnAt = new Map<Target, number>();
  #effectsByName = new Map<string, EffectInView>();
  #effects: EffectInView[] = [];
  /** What the plan has no more use for. It is freed when the frame ends, since WebGPU may still have work for it. */
  readonly #retired: { dispose(): void }[] = [];

  public constructor(scene: Scene) {
    this.#scene = scene;
  }

  public get pooledTextures(): RenderTargetWrapper[] {
    return [...this.#pooled.values()];
  }

  /** An effect that stays on keeps its state, and a history that keeps its shape keeps its picture. */
  public adopt(plan: Plan, effects: readonly RenderEffect[], pool: TargetPool): void {
    const labelOf = (target: Target): string => `bloom ${plan.passes.find((pass) => pass.output === target)!.label}`;
    this.plan = plan;
    this.hasHistory = plan.passes.some((pass) => pass.keepAs);
    this.#pooled = pool.acquire(plan.targets, labelOf);
    this.#lastDrawnAt = new Map(plan.passes.map((pass, index) => [pass.output, index]));

    const before = this.#effectsByName;
    this.#effects = effects.map((effect) => before.get(effect.name) ?? new EffectInView(effect, this.#scene));
    this.#effectsByName = new Map(effects.map(({ name }, index) => [name, this.#effects[index]]));
    for (const [name, effect] of before) if (!this.#effectsByName.has(name)) this.#retired.push(effect);
    for (const [name, effect] of this.#effectsByName)
      this.#adoptHistories(
        effect,
        plan.passes.filter((pass) => pass.effect === name && pass.keepAs),
      );
  }

  public ownerOf({ effect }: Draw): EffectInView | undefined {
    return effect === undefined ? undefined : this.effectNamed(effect);
  }

  public effectNamed(name: string): EffectInView | undefined {
    const own = this.#effectsByName.get(name);
    return (own?.isSharedByEyes && this.firstEye?.effectNamed(name)) || own;
  }

  public isDrawnByFirstEye(pass: Pass): boolean {
    return this.firstEye !== null && pass.effect !== undefined && this.ownerOf(pass) === this.firstEye.ownerOf(pass);
  }

  /** Before this frame's passes, it is still the last frame's. */
  public get adaptation(): InternalTexture | null {
    return this.plan.adaptation && this.textureOf(this.plan.adaptation);
  }

  public targetOf(pass: Pass): RenderTargetWrapper {
    return pass.keepAs ? this.ownerOf(pass)!.histories.get(pass.keepAs)!.current : this.#pooled.get(pass.output)!;
  }

  /** Whether this frame has drawn every pass. */
  public get isComplete(): boolean {
    return this.passesDrawn === this.plan.passes.length;
  }

  public textureOf(target: Target): InternalTexture {
    return this.targetOf(this.plan.passes[this.#lastDrawnAt.get(target)!]).texture!;
  }

  /** Whether the last pass that draws a target is done. */
  public isFinished(target: Target): boolean {
    return this.#lastDrawnAt.get(target)! < this.passesDrawn;
  }

  public beginFrame(frame: Frame, runner: PassRunner): void {
    this.passesDrawn = 0;
    for (let i = 0; i < this.#effects.length; i++) this.#effects[i].beginFrame(frame, runner);
  }

  public endFrame(): void {
    for (let i = 0; i < this.#effects.length; i++) this.#effects[i].viewState?.endFrame?.();
    while (this.#retired.length > 0) this.#retired.pop()!.dispose();
  }

  /** After a lost context, the targets are back but empty. */
  public forgetHistories(): void {
    for (const effect of this.#effects) effect.forgetHistory();
  }

  /** The pool frees its own textures. */
  public dispose(): void {
    for (const each of [...this.#retired.splice(0), ...this.#effects.splice(0)]) each.dispose();
    this.#effectsByName.clear();
  }

  #adoptHistories({ histories }: EffectInView, passes: readonly Pass[]): void {
    for (const [name, history] of histories) {
      if (passes.some(({ keepAs, output }) => keepAs === name && sameShape(output, history.shape))) continue;
      this.#retired.push(history);
      histories.delete(name);
    }
    for (const { keepAs, output, label } of passes) {
      if (!histories.has(keepAs!))
        histories.set(keepAs!, new HistoryTarget(this.#scene.getEngine(), output, `bloom ${label}`));
    }
  }
}

// Lines, sprites, layers and the rest each keep their shader in a way of their own, and share it between views. So they
// keep the `Effect` that they have, and that borrows the program of its converting copy for as long as it is enabled.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { IDrawContext } from "@babylonjs/core/Engines/IDrawContext.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { TemporaryOverrides } from "../../temporaryOverrides.js";

const PROGRAM_MEMBERS = ["_pipelineContext", "_uniforms", "_samplers", "_samplerList", "uniqueId"] as const;
type Program = Record<(typeof PROGRAM_MEMBERS)[number], unknown>;

/** WebGPU's buffer for the uniforms that are in no block of their own. */
const LOOSE_UNIFORMS = "LeftOver";

interface WebGpuDrawContext extends IDrawContext {
  setBuffer(name: string, buffer: null): void;
}

export class ShaderSwap {
  /** The copy whose program is lent out. */
  public copy: Effect | null = null;
  readonly #engine: AbstractEngine;
  readonly #overrides = new TemporaryOverrides();
  readonly #contextsOfCopies = new WeakSet<IDrawContext>();
  #borrower: Effect | null = null;

  public constructor(engine: AbstractEngine) {
    this.#engine = engine;
  }

  /** Call before `effect` is enabled. With no copy, it draws with its own program. */
  public lend(effect: Effect, copy: Effect | null, drawContext: IDrawContext | undefined): void {
    if (copy && drawContext) this.#contextsOfCopies.add(drawContext);
    // WebGPU would keep the copy's bindings for a shader that has no loose uniforms to replace them with.
    else if (drawContext && this.#contextsOfCopies.delete(drawContext))
      (drawContext as WebGpuDrawContext).setBuffer(LOOSE_UNIFORMS, null);
    if (copy === this.copy && (!copy || effect === this.#borrower)) return;
    this.takeBack();
    if (!copy) return;
    for (let i = 0; i < PROGRAM_MEMBERS.length; i++) {
      const member = PROGRAM_MEMBERS[i];
      this.#overrides.set(effect as unknown as Program, member, (copy as unknown as Program)[member]);
    }
    this.#borrower = effect;
    this.copy = copy;
    this.#forgetCurrent(effect);
  }

  public takeBack(): void {
    if (!this.#borrower) return;
    this.#overrides.restore();
    this.#forgetCurrent(this.#borrower);
    this.#borrower = this.copy = null;
  }

  /** WebGL does not bind the program of an effect that it takes to be the current one. */
  #forgetCurrent(effect: Effect): void {
    const engine = this.#engine as unknown as { _currentEffect: Effect | null };
    if (engine._currentEffect === effect) engine._currentEffect = null;
  }
}

// Babylon has no event for "something is about to be tested against the canvas's depth", so the engine's calls tell.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { DrawWrapper } from "@babylonjs/core/Materials/drawWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { boundTarget } from "../internals.js";
import { wrapMethod } from "../linear/wrapMethod.js";
import { DrawState } from "./drawState.js";

/** Depth that is in one target, and would have been in another without the bloom. */
export interface DepthDebt {
  readonly source: RenderTargetWrapper | null;
  /** Null is the canvas. */
  readonly output: RenderTargetWrapper | null;
  /** The output is bound before and after. */
  write(): void;
}

/** A post-process turns the depth test off only after it has enabled its shader. */
function isPostProcess(enabled: Effect | DrawWrapper): boolean {
  const effect = "effect" in enabled ? enabled.effect : enabled;
  return (effect?.name as { vertex?: unknown } | undefined)?.vertex === "postprocess";
}

/** Has each of one engine's debts written just before the first draw that needs it, and otherwise never. */
export class DepthWatch {
  readonly #engine: AbstractEngine;
  readonly #state: DrawState;
  /** A debt that has gone leaves a null, so that no frame allocates. */
  readonly #debts: (DepthDebt | null)[] = [];
  #count = 0;
  /** The engine does not tell it. */
  readonly #scissor = { isOn: false, x: 0, y: 0, width: 0, height: 0 };
  #isWriting = false;

  public constructor(engine: AbstractEngine) {
    this.#engine = engine;
    this.#state = new DrawState(engine);
  }

  /** Wraps the methods that it watches, but for `enableEffect`. Returns the functions that take the wrappers away. */
  public start(): (() => void)[] {
    const engine = this.#engine;
    const removals = [
      wrapMethod(engine, "clear", (below) => (color, clearsColor, clearsDepth, clearsStencil, stencil) => {
        if (clearsDepth) this.#beforeDepthClear();
        below().call(engine, color, clearsColor, clearsDepth, clearsStencil, stencil);
      }),
    ];
    if ("enableScissor" in (engine as object)) removals.push(...this.#watchScissor());
    // The write must not be counted by a query, nor end the render pass that a query is in.
    if ("beginOcclusionQuery" in (engine as object))
      removals.push(
        wrapMethod(engine, "beginOcclusionQuery", (below) => (algorithm, query) => {
          this.writeDebts();
          return below().call(engine, algorithm, query);
        }),
      );
    return removals;
  }

  public add(debt: DepthDebt): void {
    this.remove(debt);
    const gap = this.#debts.indexOf(null);
    this.#debts[gap < 0 ? this.#debts.length : gap] = debt;
    this.#count++;
  }

  public remove(debt: DepthDebt): void {
    const index = this.#debts.indexOf(debt);
    if (index < 0) return;
    this.#debts[index] = null;
    this.#count--;
  }

  public beforeEnable(enabled: Effect | DrawWrapper | null): void {
    if (this.#count > 0 && enabled && this.#engine.getDepthBuffer() && !isPostProcess(enabled)) this.writeDebts();
  }

  /** Those of the target that is bound. */
  public writeDebts(): void {
    if (this.#count === 0 || this.#isWriting) return;
    const bound = boundTarget(this.#engine);
    for (let i = 0; i < this.#debts.length; i++) {
      const debt = this.#debts[i];
      if (debt?.output === bound) this.#write(debt);
    }
  }

  #write(debt: DepthDebt): void {
    const engine = this.#engine;
    const { isOn, x, y, width, height } = this.#scissor;
    this.remove(debt);
    this.#isWriting = true;
    this.#state.save();
    // On WebGPU, a scissor that is disabled stays in force until the render pass ends.
    if (isOn) engine.enableScissor(0, 0, engine.getRenderWidth(), engine.getRenderHeight());
    try {
      debt.write();
    } finally {
      // Disabling it makes WebGPU forget ours, which it would otherwise take to be in force after a clear.
      if (isOn) engine.disableScissor();
      if (isOn) engine.enableScissor(x, y, width, height);
      this.#state.restore();
      this.#isWriting = false;
    }
  }

  #beforeDepthClear(): void {
    if (this.#count === 0) return;
    // What lies outside the scissor has to stay.
    if (this.#scissor.isOn) this.writeDebts();
    const bound = boundTarget(this.#engine);
    for (let i = 0; i < this.#debts.length; i++) {
      const debt = this.#debts[i];
      if (debt && (debt.output === bound || debt.source === bound)) this.remove(debt);
    }
  }

  #watchScissor(): (() => void)[] {
    const engine = this.#engine;
    const scissor = this.#scissor;
    return [
      wrapMethod(engine, "enableScissor", (below) => (x, y, width, height) => {
        scissor.isOn = true;
        scissor.x = x;
        scissor.y = y;
        scissor.width = width;
        scissor.height = height;
        below().call(engine, x, y, width, height);
      }),
      wrapMethod(engine, "disableScissor", (below) => () => {
        scissor.isOn = false;
        below().call(engine);
      }),
    ];
  }
}

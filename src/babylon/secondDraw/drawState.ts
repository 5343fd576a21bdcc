import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { IStencilState } from "@babylonjs/core/States/IStencilState.js";
import { StencilState } from "@babylonjs/core/States/stencilState.js";

const STENCIL_KEYS = [
  "enabled",
  "mask",
  "func",
  "backFunc",
  "funcRef",
  "funcMask",
  "opStencilFail",
  "opDepthFail",
  "opStencilDepthPass",
  "backOpStencilFail",
  "backOpDepthFail",
  "backOpStencilDepthPass",
] as const;

function copyStencil(from: Record<string, unknown>, to: Record<string, unknown>): void {
  for (let i = 0; i < STENCIL_KEYS.length; i++) to[STENCIL_KEYS[i]] = from[STENCIL_KEYS[i]];
}

/** The engine's state that a draw inherits. A material sets the rest by itself. */
export class DrawState {
  #alphaMode = Constants.ALPHA_DISABLE;
  #writesDepth = true;
  #writesColor = true;
  #testsDepth = true;
  #depthFunction: number | null = null;
  // A material sets its own culling, but an outline's colour takes that of the draw before it.
  #culls: boolean | null = null;
  #culledFace: number | null = null;
  #frontFace: number | null = null;
  readonly #stencil = {};

  public read(engine: AbstractEngine): void {
    const { cull, cullFace, frontFace } = engine.depthCullingState;
    this.#culls = cull;
    this.#culledFace = cullFace;
    this.#frontFace = frontFace;
    this.readAllButCulling(engine);
  }

  public readAllButCulling(engine: AbstractEngine): void {
    const { depthMask, depthTest, depthFunc } = engine.depthCullingState;
    this.#alphaMode = Math.max(engine.getAlphaMode(), Constants.ALPHA_DISABLE);
    this.#writesDepth = depthMask;
    this.#writesColor = engine.getColorWrite();
    this.#testsDepth = depthTest;
    this.#depthFunction = depthFunc;
    copyStencil(engine.stencilState as never, this.#stencil);
  }

  public apply(engine: AbstractEngine): void {
    const depth = engine.depthCullingState;
    engine.setAlphaMode(this.#alphaMode, true);
    engine.setColorWrite(this.#writesColor);
    depth.depthMask = this.#writesDepth;
    depth.depthTest = this.#testsDepth;
    depth.depthFunc = this.#depthFunction;
    depth.cull = this.#culls;
    depth.cullFace = this.#culledFace;
    depth.frontFace = this.#frontFace;
    copyStencil(this.#stencil, engine.stencilState as never);
  }

  public cullsAs({ depthCullingState: { cull, cullFace, frontFace } }: AbstractEngine): boolean {
    return cull === this.#culls && (!cull || (cullFace === this.#culledFace && frontFace === this.#frontFace));
  }
}

/** Has one draw call test the stencil as it was going to, and write nothing to it. */
export class ReadOnlyStencil {
  readonly #engine: AbstractEngine;
  readonly #copy = new StencilState();
  #ofMaterial: IStencilState | undefined;

  public constructor(engine: AbstractEngine) {
    this.#engine = engine;
  }

  /** The material's, or else the engine's. */
  public get inForce(): IStencilState {
    const { stencilMaterial, stencilGlobal } = this.#engine.stencilStateComposer;
    return stencilMaterial?.enabled ? stencilMaterial : stencilGlobal;
  }

  public apply(keepsTest: boolean): void {
    const composer = this.#engine.stencilStateComposer;
    const copy = this.#copy;
    copyStencil(this.inForce as never, copy as never);
    copy.mask = 0;
    if (!keepsTest) copy.func = copy.backFunc = Constants.ALWAYS;
    this.#ofMaterial = composer.stencilMaterial;
    composer.stencilMaterial = copy;
  }

  public restore(): void {
    this.#engine.stencilStateComposer.stencilMaterial = this.#ofMaterial;
  }
}

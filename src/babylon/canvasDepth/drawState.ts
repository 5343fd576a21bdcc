// The engine's state around the depth write, which comes in the middle of someone else's draw.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { Viewport } from "@babylonjs/core/Maths/math.viewport.js";

const DEPTH_AND_CULLING = [
  "depthTest",
  "depthMask",
  "depthFunc",
  "cull",
  "cullFace",
  "frontFace",
  "zOffset",
  "zOffsetUnits",
] as const;
type DepthAndCulling = Partial<Record<(typeof DEPTH_AND_CULLING)[number], unknown>>;

const WHOLE_TARGET = new Viewport(0, 0, 1, 1);

function copy(from: DepthAndCulling, to: DepthAndCulling): void {
  for (let i = 0; i < DEPTH_AND_CULLING.length; i++) to[DEPTH_AND_CULLING[i]] = from[DEPTH_AND_CULLING[i]];
}

/** The nearer depth wins, since the view may lie over a scene whose depth it has kept. */
export function writeOnlyDepth(engine: AbstractEngine): void {
  engine.setColorWrite(false);
  engine.stencilState.stencilTest = false;
  engine.setDepthBuffer(true);
  engine.setDepthWrite(true);
  engine.setDepthFunction(engine.useReverseDepthBuffer ? Constants.GEQUAL : Constants.LEQUAL);
}

/** What a caller may have set before it enables its shader. */
export class DrawState {
  readonly #engine: AbstractEngine;
  readonly #depthAndCulling: DepthAndCulling = {};
  #viewport: AbstractEngine["currentViewport"] = null;
  #alphaMode = Constants.ALPHA_DISABLE;
  #writesColor = true;
  #testsStencil = false;

  public constructor(engine: AbstractEngine) {
    this.#engine = engine;
  }

  public save(): void {
    const engine = this.#engine;
    copy(engine.depthCullingState, this.#depthAndCulling);
    this.#viewport = engine.currentViewport;
    this.#alphaMode = engine.getAlphaMode();
    this.#writesColor = engine.getColorWrite();
    this.#testsStencil = engine.stencilState.stencilTest;
  }

  public restore(): void {
    const engine = this.#engine;
    engine.setViewport(this.#viewport ?? WHOLE_TARGET);
    // Babylon notes a negative mode while it has none.
    engine.setAlphaMode(Math.max(this.#alphaMode, Constants.ALPHA_DISABLE), true);
    engine.setColorWrite(this.#writesColor);
    engine.stencilState.stencilTest = this.#testsStencil;
    copy(this.#depthAndCulling, engine.depthCullingState);
  }
}

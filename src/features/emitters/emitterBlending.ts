import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { BLEND_ONE, BLEND_ZERO } from "../../babylon/blendFactors.js";
import type { DrawListener } from "../../babylon/secondDraw/engineHooks.js";
import { changesStencil, readsStencil } from "../../babylon/secondDraw/bufferUse.js";
import { ReadOnlyStencil } from "../../babylon/secondDraw/drawState.js";
import { isPatched } from "./emitterShaders.js";
import type { BlendFactors, EmitterUniforms } from "./emitterUniforms.js";

const SRC_ALPHA = Constants.GL_ALPHA_FUNCTION_SRC_ALPHA;
const SRC_COLOR = Constants.GL_ALPHA_FUNCTION_SRC;
const ONE_MINUS_SRC_ALPHA = Constants.GL_ALPHA_FUNCTION_ONE_MINUS_SRC_ALPHA;
const ONE_MINUS_SRC_COLOR = Constants.GL_ALPHA_FUNCTION_ONE_MINUS_SRC_COLOR;

/** By Babylon's alpha mode. A draw in any other mode is left out. */
const BLEND_FACTORS: Record<number, BlendFactors | undefined> = {
  [Constants.ALPHA_DISABLE]: { source: BLEND_ONE, destination: BLEND_ZERO },
  [Constants.ALPHA_REPLACE_COLOR]: { source: BLEND_ONE, destination: BLEND_ZERO },
  [Constants.ALPHA_COMBINE]: { source: SRC_ALPHA, destination: ONE_MINUS_SRC_ALPHA },
  [Constants.ALPHA_LAYER_ACCUMULATE]: { source: SRC_ALPHA, destination: ONE_MINUS_SRC_ALPHA },
  [Constants.ALPHA_PREMULTIPLIED]: { source: BLEND_ONE, destination: ONE_MINUS_SRC_ALPHA },
  [Constants.ALPHA_PREMULTIPLIED_PORTERDUFF]: { source: BLEND_ONE, destination: ONE_MINUS_SRC_ALPHA },
  [Constants.ALPHA_SRC_DSTONEMINUSSRCALPHA]: { source: BLEND_ONE, destination: ONE_MINUS_SRC_ALPHA },
  [Constants.ALPHA_ADD]: { source: SRC_ALPHA, destination: BLEND_ONE },
  [Constants.ALPHA_ONEONE]: { source: BLEND_ONE, destination: BLEND_ONE },
  [Constants.ALPHA_ONEONE_ONEONE]: { source: BLEND_ONE, destination: BLEND_ONE },
  [Constants.ALPHA_ONEONE_ONEZERO]: { source: BLEND_ONE, destination: BLEND_ONE },
  [Constants.ALPHA_MAXIMIZED]: { source: SRC_ALPHA, destination: ONE_MINUS_SRC_COLOR },
  [Constants.ALPHA_SCREENMODE]: { source: BLEND_ONE, destination: ONE_MINUS_SRC_COLOR },
  [Constants.ALPHA_SUBTRACT]: { source: BLEND_ZERO, destination: ONE_MINUS_SRC_COLOR },
  [Constants.ALPHA_MULTIPLY]: { source: BLEND_ZERO, destination: SRC_COLOR },
};

/** Turns each draw call into one that adds to a layer, or into one that only occludes what is in the layer. */
export class EmitterBlending implements DrawListener {
  /** How many draw calls it has let through. */
  public drawCount = 0;
  readonly #engine: AbstractEngine;
  readonly #uniforms: EmitterUniforms;
  readonly #stencil: ReadOnlyStencil;
  // The engine's state before the draw call.
  #alphaMode = Constants.ALPHA_DISABLE;
  #wroteDepth = true;
  #depthFunction: number | null = null;

  public constructor(engine: AbstractEngine, uniforms: EmitterUniforms) {
    this.#engine = engine;
    this.#uniforms = uniforms;
    this.#stencil = new ReadOnlyStencil(engine);
  }

  public beforeDraw(effect: Effect): boolean {
    const engine = this.#engine;
    const uniforms = this.#uniforms;
    const alphaMode = Math.max(engine.getAlphaMode(), Constants.ALPHA_DISABLE);
    const factors = BLEND_FACTORS[alphaMode];
    if (!factors || !engine.getColorWrite()) return false;
    const canWeigh = isPatched(effect);
    // Particles with a shader of their own are weighed by rescaling the layer.
    const isRescaled = uniforms.draw.particles !== null && factors.destination !== BLEND_ZERO;
    const adds = uniforms.role !== "occludes" && factors.source !== BLEND_ZERO && (canWeigh || isRescaled);
    // Glass has dimmed the layer in a draw of its own. An emitter cannot dim by its colour, since that is weighted.
    const onlyAdds = adds && (uniforms.role === "refracts" || factors.destination === ONE_MINUS_SRC_COLOR);
    const destination = onlyAdds ? BLEND_ONE : factors.destination;
    if (!adds && destination === BLEND_ONE) return false;
    if (canWeigh) uniforms.bind(effect, adds, factors, destination);

    this.#alphaMode = alphaMode;
    this.#protectDepthAndStencil();
    const replaces = destination === BLEND_ZERO;
    engine.setAlphaMode(adds && replaces ? Constants.ALPHA_DISABLE : Constants.ALPHA_INTERPOLATE, true);
    const writesCoverage = adds && canWeigh && uniforms.writesCoverage;
    const source = !adds ? BLEND_ZERO : canWeigh ? BLEND_ONE : factors.source;
    const sourceAlpha = writesCoverage ? BLEND_ONE : BLEND_ZERO;
    const dimsByAlpha = writesCoverage || destination === ONE_MINUS_SRC_ALPHA;
    const destinationAlpha = replaces ? BLEND_ZERO : dimsByAlpha ? ONE_MINUS_SRC_ALPHA : BLEND_ONE;
    engine.alphaState.setAlphaBlendFunctionParameters(source, destination, sourceAlpha, destinationAlpha);
    this.drawCount++;
    return true;
  }

  public afterDraw(): void {
    const engine = this.#engine;
    // Babylon skips a change to the mode that it believes to be in.
    engine.setAlphaMode(Constants.ALPHA_INTERPOLATE, true);
    engine.setAlphaMode(this.#alphaMode, true);
    engine.setDepthWrite(this.#wroteDepth);
    engine.depthCullingState.depthFunc = this.#depthFunction;
    this.#stencil.restore();
  }

  #protectDepthAndStencil(): void {
    const depth = this.#engine.depthCullingState;
    const stencil = this.#stencil.inForce;
    this.#wroteDepth = depth.depthMask;
    this.#depthFunction = depth.depthFunc;
    // An observer has set this too late for the draw to be made ahead. Its depth still tells where it has passed.
    const { isAhead, material } = this.#uniforms.draw;
    const hasSpoiltItsTest = !isAhead && readsStencil(stencil) && changesStencil(this.#engine, stencil, material);
    if (hasSpoiltItsTest && depth.depthMask) depth.depthFunc = Constants.EQUAL;
    depth.depthMask = false;
    this.#stencil.apply(!hasSpoiltItsTest);
  }
}

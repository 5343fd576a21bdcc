import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Scene } from "@babylonjs/core/scene.js";
import {
  ALPHA_DISABLE,
  ALPHA_INTERPOLATE,
  ALPHA_MULTIPLY,
  BLEND_CONSTANT,
  BLEND_ONE,
  BLEND_ZERO,
} from "../../babylon/constants.js";
import { blendingWithoutSource } from "../../babylon/secondDraw.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import { rescale } from "../../generated/coreShaders.js";
import { defineShader } from "../../plan/shader.js";
import { PostProcessPool } from "../../render/postProcessPool.js";
import type { ShaderCache } from "../../render/shaderCache.js";

const RESCALE = defineShader({ name: "rescale", source: rescale, inputs: [], uniforms: ["factor"] });
const NO_DEFINES = {};
/** Anything weaker counts as 0: scaling up what lies behind it would overflow. */
const WEAKEST_TRANSPARENT = 0.01;

/**
 * Multiplies the light of whatever is drawn next, by blending alone, so that it works for every material.
 * The target holds light times strength, divided by `unit`.
 */
export class StrengthBlending {
  public unit = 1;
  public readonly postProcesses: PostProcessPool;
  readonly #scene: Scene;
  readonly #engine: AbstractEngine;
  readonly #overrides = new TemporaryOverrides();
  readonly #withoutSource: (overrides: TemporaryOverrides) => void;
  #largest = 1;
  #factor = 1;

  public constructor(scene: Scene, cache: ShaderCache) {
    this.#scene = scene;
    this.#engine = scene.getEngine();
    this.postProcesses = new PostProcessPool("bloom rescale", cache, (effect) =>
      effect.setFloat4("factor", this.#factor, this.#factor, this.#factor, 1),
    );
    cache.get(RESCALE, NO_DEFINES);
    this.#withoutSource = blendingWithoutSource(this.#engine);
  }

  public begin(largest: number): void {
    this.unit = this.#largest = largest;
  }

  public forOpaque(strength: number): void {
    // A blend constant may be clamped to 1.
    if (strength > this.unit) this.#rescale(this.#largest);
    const constant = strength / this.unit;
    this.end();
    this.#engine.setAlphaMode(ALPHA_INTERPOLATE, true);
    this.#engine.alphaState.setAlphaBlendFunctionParameters(BLEND_CONSTANT, BLEND_ZERO, BLEND_ONE, BLEND_ZERO);
    this.#engine.setAlphaConstants(constant, constant, constant, 1);
  }

  /** Its blend factor is taken by its alpha, so what lies behind is scaled instead. At 0 it only dims that. */
  public forTransparent(strength: number): void {
    this.end();
    if (strength < WEAKEST_TRANSPARENT) this.#withoutSource(this.#overrides);
    else if (strength !== this.unit) this.#rescale(strength);
  }

  public end(): void {
    this.#overrides.restore();
    this.#engine.setAlphaMode(ALPHA_DISABLE);
  }

  #rescale(unit: number): void {
    this.end();
    this.#factor = this.unit / unit;
    this.unit = unit;
    const { wrapper, chain } = this.postProcesses.next();
    wrapper.use(RESCALE, NO_DEFINES);
    wrapper.alphaMode = ALPHA_MULTIPLY;
    this.#scene.postProcessManager.directRender(chain, null, true, 0, 0, true);
    this.#scene.resetCachedMaterial();
    this.end();
  }
}

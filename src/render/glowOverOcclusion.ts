import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { occlusionAfterBloom } from "../babylon/chain/chainOrder.js";
import { bindTexture, chainOf } from "../babylon/internals.js";
import { unocclude } from "../generated/coreShaders.js";
import { defineShader } from "../plan/shader.js";
import type { Frame } from "./frame.js";
import { bindGlowUniforms } from "./glowUniforms.js";
import type { PassDraw, PassRunner } from "./passRunner.js";
import { bindAdaptation } from "./thresholdUniforms.js";
import type { ViewResources } from "./viewResources.js";

const UNOCCLUDE = defineShader({ name: "unocclude", source: unocclude });

/**
 * Babylon's ambient occlusion multiplies a tone-mapped picture, so it comes after the bloom, and would draw its dark
 * creases across each halo. This lightens the occlusion by the share of each pixel that is glow.
 */
export class GlowOverOcclusion {
  readonly #runner: PassRunner;
  readonly #defines = { RECEIVERS: false, ADAPTS: false };
  readonly #draw: PassDraw = {
    shader: UNOCCLUDE,
    defines: this.#defines,
    target: null,
    alphaMode: Constants.ALPHA_SCREENMODE,
    bind: (effect) => this.#bind(effect),
  };
  /** The observer on each pass that finishes an occlusion. */
  readonly #observers = new Map<PostProcess, { remove(): void }>();
  /** The pass that is still to come for the view that was just drawn. */
  #awaited: PostProcess | null = null;
  #frame!: Frame;
  #view!: ViewResources;

  public constructor(runner: PassRunner) {
    this.#runner = runner;
  }

  /** Call when the view's passes have been drawn. */
  public prepare(frame: Frame, view: ViewResources): void {
    const { camera, viewer, gammaInput } = frame;
    const hasGlow = view.plan.glow && view.isComplete && !gammaInput;
    const pass = (this.#awaited = hasGlow && camera && viewer === camera ? occlusionAfterBloom(chainOf(camera)) : null);
    if (!pass) return;
    this.#frame = frame;
    this.#view = view;
    this.#defines.RECEIVERS = frame.hasReceivers;
    this.#defines.ADAPTS = frame.adapts;
    if (!this.#observers.has(pass)) this.#observe(pass);
  }

  public endFrame(): void {
    this.#awaited = null;
  }

  public dispose(): void {
    for (const observer of this.#observers.values()) observer.remove();
    this.#observers.clear();
  }

  #observe(pass: PostProcess): void {
    const observers = [
      pass.onAfterRenderObservable.add(() => this.#afterPass(pass)),
      pass.onDisposeObservable.add(() => this.#observers.delete(pass)),
    ];
    this.#observers.set(pass, { remove: () => observers.forEach((observer) => observer.remove()) });
  }

  /** The occlusion's texture is still bound. */
  #afterPass(pass: PostProcess): void {
    if (pass !== this.#awaited) return;
    this.#awaited = null;
    this.#runner.draw(this.#draw);
  }

  #bind(effect: Effect): void {
    const { scene, exposure } = this.#frame;
    const glow = this.#view.plan.glow!;
    bindTexture(effect, "source", scene);
    bindTexture(effect, "glowTexture", this.#view.textureOf(glow.target));
    bindGlowUniforms(effect, this.#frame, glow);
    bindAdaptation(effect, this.#frame);
    effect.setFloat("unadaptedExposure", exposure);
  }
}

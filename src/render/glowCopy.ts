import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { bindTexture } from "../babylon/internals.js";
import { copyGlow } from "../generated/coreShaders.js";
import { defineShader } from "../plan/shader.js";
import type { Device } from "../plan/types.js";
import type { Frame } from "./frame.js";
import { bindGlowUniforms } from "./glowUniforms.js";
import type { PassDraw, PassRunner } from "./passRunner.js";
import { createTarget } from "./targetPool.js";
import type { ViewResources } from "./viewResources.js";

const COPY_GLOW = defineShader({ name: "copyGlow", source: copyGlow });

/** It has no name and no scene, so a saved scene leaves it out. */
class GlowTexture extends BaseTexture {
  public constructor(engine: AbstractEngine) {
    super(engine);
    this.gammaSpace = false;
    this.wrapU = this.wrapV = Constants.TEXTURE_CLAMP_ADDRESSMODE;
  }

  public show(texture: InternalTexture | null): void {
    this._texture = texture;
  }

  // The bloom owns it, but a material clones its textures and may dispose of them.
  public override clone(): BaseTexture {
    return this;
  }

  public override dispose(): void {}
}

/** `bloom.glowTexture`. The plan's own target will not do: it changes, lacks its weight, and may have a margin. */
export class GlowCopy {
  public readonly texture: GlowTexture;
  readonly #runner: PassRunner;
  readonly #format: "half" | "byte";
  readonly #draw: PassDraw;
  /** One for each size of glow that a frame has, since a second resampling would blur it. */
  readonly #targets: { readonly target: RenderTargetWrapper; isUsed: boolean }[] = [];
  #frame!: Frame;
  #view!: ViewResources;

  public constructor(runner: PassRunner, { halfFloat }: Device) {
    this.texture = new GlowTexture(runner.engine);
    this.#runner = runner;
    this.#format = halfFloat ? "half" : "byte";
    this.#draw = {
      shader: COPY_GLOW,
      defines: { BYTES: !halfFloat },
      target: null,
      bind: (effect) => this.#bind(effect),
    };
    this.clear();
  }

  /** Call when the view's passes have been drawn. It leaves its own target bound. */
  public update(frame: Frame, view: ViewResources): void {
    const glow = view.plan.glow?.target;
    const width = glow ? glow.width - 2 * glow.margin[0] : 1;
    const height = glow ? glow.height - 2 * glow.margin[1] : 1;
    this.#frame = frame;
    this.#view = view;
    this.#draw.target = this.#targetOf(width, height);
    this.texture.show(this.#draw.target.texture);
    this.#runner.draw(this.#draw);
  }

  /** Makes it black, and frees its targets. Call between frames. */
  public clear(): void {
    // A material whose texture is not ready would not be drawn at all.
    this.texture.show(this.#runner.engine.emptyTexture);
    this.#draw.target = null;
    for (const { target } of this.#targets.splice(0)) target.dispose();
  }

  /** Targets are freed here and not mid-frame, where WebGPU may still have work for them. */
  public endFrame(): void {
    for (let i = this.#targets.length - 1; i >= 0; i--) {
      const entry = this.#targets[i];
      if (!entry.isUsed && entry.target !== this.#draw.target) this.#targets.splice(i, 1)[0].target.dispose();
      entry.isUsed = false;
    }
  }

  #targetOf(width: number, height: number): RenderTargetWrapper {
    for (let i = 0; i < this.#targets.length; i++) {
      const entry = this.#targets[i];
      if (entry.target.width !== width || entry.target.height !== height) continue;
      entry.isUsed = true;
      return entry.target;
    }
    const target = createTarget(this.#runner.engine, { width, height, format: this.#format }, "bloom glowTexture");
    this.#targets.push({ target, isUsed: true });
    return target;
  }

  #bind(effect: Effect): void {
    const view = this.#view;
    const glow = view.isComplete ? view.plan.glow : null;
    bindTexture(effect, "glowTexture", glow ? view.textureOf(glow.target) : this.#frame.black);
    bindGlowUniforms(effect, this.#frame, glow);
  }
}

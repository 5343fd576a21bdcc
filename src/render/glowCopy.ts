import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { ISize } from "@babylonjs/core/Maths/math.size.js";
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

const blackTextureOf = (engine: AbstractEngine): BaseTexture => new BaseTexture(engine, engine.emptyTexture);

interface Copy {
  readonly target: RenderTargetWrapper;
  readonly texture: BaseTexture;
  isUsed: boolean;
}

/** It has no name and no scene, so a saved scene leaves it out. */
class GlowTexture extends BaseTexture {
  /** A texture cannot be given other texels, so this one stands in for another. */
  public shown: BaseTexture;

  public constructor(engine: AbstractEngine) {
    super(engine);
    this.shown = blackTextureOf(engine);
    this.gammaSpace = false;
    this.anisotropicFilteringLevel = 1;
    this.wrapU = this.wrapV = Constants.TEXTURE_CLAMP_ADDRESSMODE;
  }

  public override getInternalTexture(): InternalTexture | null {
    return this.shown.getInternalTexture();
  }

  public override isReady(): boolean {
    return true;
  }

  public override getSize(): ISize {
    return this.shown.getSize();
  }

  public override readPixels(...values: Parameters<BaseTexture["readPixels"]>): Promise<ArrayBufferView> | null {
    return this.shown.readPixels(...values);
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
  readonly #onFreed: () => void;
  /** One for each size of glow that a frame has, since a second resampling would blur it. */
  readonly #copies: Copy[] = [];
  #frame!: Frame;
  #view!: ViewResources;

  /** @param onFreed After a target has been freed, which a material may have been recorded with. */
  public constructor(runner: PassRunner, { halfFloat }: Device, onFreed: () => void) {
    this.#onFreed = onFreed;
    this.texture = new GlowTexture(runner.engine);
    this.#runner = runner;
    this.#format = halfFloat ? "half" : "byte";
    this.#draw = {
      shader: COPY_GLOW,
      defines: { BYTES: !halfFloat },
      target: null,
      bind: (effect) => this.#bind(effect),
    };
  }

  /** Call when the view's passes have been drawn. It leaves its own target bound. */
  public update(frame: Frame, view: ViewResources): void {
    const glow = view.plan.glow?.target;
    const width = glow ? glow.width - 2 * glow.margin[0] : 1;
    const height = glow ? glow.height - 2 * glow.margin[1] : 1;
    this.#frame = frame;
    this.#view = view;
    const copy = this.#copyOf(width, height);
    copy.isUsed = true;
    this.#draw.target = copy.target;
    this.texture.shown = copy.texture;
    this.#runner.draw(this.#draw);
  }

  /** Makes it black, and frees its targets. Call between frames. */
  public clear(): void {
    this.texture.shown = blackTextureOf(this.#runner.engine);
    this.#draw.target = null;
    while (this.#copies.length > 0) this.#free(0);
  }

  /** Targets are freed here and not mid-frame, where WebGPU may still have work for them. */
  public endFrame(): void {
    for (let i = this.#copies.length - 1; i >= 0; i--) {
      const copy = this.#copies[i];
      if (!copy.isUsed && copy.target !== this.#draw.target) this.#free(i);
      copy.isUsed = false;
    }
  }

  #free(index: number): void {
    this.#copies.splice(index, 1)[0].target.dispose();
    this.#onFreed();
  }

  #copyOf(width: number, height: number): Copy {
    const { engine } = this.#runner;
    for (let i = 0; i < this.#copies.length; i++) {
      const { target } = this.#copies[i];
      if (target.width === width && target.height === height) return this.#copies[i];
    }
    const target = createTarget(engine, { width, height, format: this.#format }, "bloom glowTexture");
    this.#copies.push({ target, texture: new BaseTexture(engine, target.texture), isUsed: false });
    return this.#copies.at(-1)!;
  }

  #bind(effect: Effect): void {
    const view = this.#view;
    const glow = view.isComplete ? view.plan.glow : null;
    bindTexture(effect, "glowTexture", glow ? view.textureOf(glow.target) : this.#frame.black);
    bindGlowUniforms(effect, this.#frame, glow);
  }
}

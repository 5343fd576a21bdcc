import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { sameShape } from "../plan/targets.js";
import type { Device, Target } from "../plan/types.js";
import { BILINEAR, formatOf, NEAREST, TYPE_BYTE, TYPE_FLOAT, TYPE_HALF_FLOAT, TYPE_R11G11B10 } from "../babylon/constants.js";

const TEXTURE_TYPES = { byte: TYPE_BYTE, compact: TYPE_R11G11B10, half: TYPE_HALF_FLOAT, packed: TYPE_FLOAT };

export function deviceOf(engine: AbstractEngine): Device {
  const caps = engine.getCaps();
  // Where only half floats can be drawn to, Babylon says so by the second alone.
  const halfFloat = (caps.colorBufferHalfFloat || caps.textureHalfFloatRender) && caps.textureHalfFloatLinearFiltering;
  // Packed texels are read by texelFetch, which WebGL1 lacks.
  const packed = halfFloat && caps.textureFloatRender && caps.texelFetch;
  return { halfFloat, packed, compact: packed && caps.rg11b10ufColorRenderable };
}

/** The textures behind plans' targets. Views are drawn one after another, so those of a size share them. */
export class TargetPool {
  readonly #engine: AbstractEngine;
  #entries: { shape: Target; texture: RenderTargetWrapper }[] = [];

  public constructor(engine: AbstractEngine) {
    this.#engine = engine;
  }

  public acquire(targets: readonly Target[], labelOf: (target: Target) => string): Map<Target, RenderTargetWrapper> {
    const free = [...this.#entries];
    return new Map(
      targets.map((target) => {
        const found = free.findIndex(({ shape }) => sameShape(shape, target));
        return [target, found < 0 ? this.#create(target, labelOf(target)) : free.splice(found, 1)[0].texture];
      }),
    );
  }

  public keepOnly(needed: readonly RenderTargetWrapper[]): void {
    for (const { texture } of this.#entries) if (!needed.includes(texture)) texture.dispose();
    this.#entries = this.#entries.filter(({ texture }) => needed.includes(texture));
  }

  #create(shape: Target, label: string): RenderTargetWrapper {
    const { width, height, format } = shape;
    const options = {
      type: TEXTURE_TYPES[format],
      format: formatOf(TEXTURE_TYPES[format]),
      samplingMode: format === "packed" ? NEAREST : BILINEAR,
      generateMipMaps: false,
      generateDepthBuffer: false,
      label,
    };
    const texture = this.#engine.createRenderTargetTexture({ width, height }, options);
    this.#entries.push({ shape, texture });
    return texture;
  }
}

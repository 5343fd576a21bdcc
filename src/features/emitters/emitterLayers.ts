import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { TRANSPARENT_BLACK } from "../../babylon/chain/canvas.js";
import { refractionOf } from "../../babylon/secondDraw/materials.js";
import { borrowDepth, depthOf, disposeBorrower, InterruptedTarget } from "../../babylon/secondDraw/sharedDepth.js";
import { IDLE_FRAMES_BEFORE_RELEASE } from "../../render/idleTargets.js";
import { LAYER_NAMES, type LayerName } from "./emitterRules.js";

interface Layer {
  readonly target: RenderTargetWrapper;
  depth: object | null;
  isDrawn: boolean;
  idleFrames: number;
}

/** The layers of the views of one size, which are drawn one after another, or those of one refraction texture. */
export interface LayerSet {
  readonly refraction: BaseTexture | null;
  readonly width: number;
  readonly height: number;
  readonly samples: number;
  readonly layers: Record<LayerName, Layer | null>;
  /** What the latest view was drawn into, before any post-process. */
  scene: InternalTexture | null;
  isUsed: boolean;
}

/** The layer's texture, if the set's latest view has drawn into it. */
export function drawnLayer(set: LayerSet | null, name: LayerName): InternalTexture | null {
  const layer = set?.layers[name];
  return layer?.isDrawn ? layer.target.texture : null;
}

/** Makes, binds and frees the targets that emitters are drawn into. Each has the depth and the samples of its view. */
export class EmitterLayers {
  /** Those of the view that is being drawn. */
  public current: LayerSet | null = null;
  readonly #engine: AbstractEngine;
  readonly #widestType: number;
  readonly #view: InterruptedTarget;
  readonly #sets: LayerSet[] = [];
  #hasRefractions = false;

  public constructor(engine: AbstractEngine, halfFloat: boolean) {
    this.#engine = engine;
    this.#widestType = halfFloat ? Constants.TEXTURETYPE_HALF_FLOAT : Constants.TEXTURETYPE_UNSIGNED_BYTE;
    this.#view = new InterruptedTarget(engine);
  }

  /** Call while the view's own target is bound. */
  public beginView(refraction: BaseTexture | null): void {
    const { width, height, samples, texture } = this.#view.target;
    const set = this.#setFor(refraction, width, height, samples);
    this.current = set;
    set.scene = texture;
    set.isUsed = true;
    this.#hasRefractions ||= refraction !== null;
    if (set.layers.light) set.layers.light.isDrawn = false;
    if (set.layers.emission) set.layers.emission.isDrawn = false;
  }

  #setFor(refraction: BaseTexture | null, width: number, height: number, samples: number): LayerSet {
    for (let i = 0; i < this.#sets.length; i++) {
      const set = this.#sets[i];
      if (set.refraction === refraction && set.width === width && set.height === height && set.samples === samples)
        return set;
    }
    const layers = { light: null, emission: null };
    const set = { refraction, width, height, samples, layers, scene: null, isUsed: true };
    this.#sets.push(set);
    return set;
  }

  /** The emitters that a material shows through itself, if there are any. Glass is not drawn into its own texture. */
  public refractedBy(material: Material): LayerSet | null {
    const texture = this.#hasRefractions && !this.current?.refraction ? refractionOf(material) : null;
    for (let i = this.#sets.length - 1; texture && i >= 0; i--) {
      const set = this.#sets[i];
      if (set.refraction === texture) return drawnLayer(set, "light") || drawnLayer(set, "emission") ? set : null;
    }
    return null;
  }

  /** A layer that has once needed floats keeps them, so that a pulsing light makes no new targets. */
  public bind(name: LayerName, fillsTarget: boolean, fitsInBytes: boolean): void {
    const view = this.#view;
    const { layers } = this.current!;
    const type = fitsInBytes ? Constants.TEXTURETYPE_UNSIGNED_BYTE : this.#widestType;
    view.interrupt(fillsTarget);
    if (layers[name] && layers[name].target.texture!.type < type) {
      disposeBorrower(layers[name].target);
      layers[name] = null;
    }
    const layer = (layers[name] ??= this.#create(name, type));
    if (layer.depth !== depthOf(view.target)) borrowDepth(layer.target, view.target);
    layer.depth = depthOf(view.target);
    view.bind(layer.target);
    if (!layer.isDrawn) this.#engine.clear(TRANSPARENT_BLACK, true, false, false);
    layer.isDrawn = true;
    layer.idleFrames = 0;
  }

  public resumeView(): void {
    this.#view.resume();
  }

  /** Targets are freed here and not mid-frame, where WebGPU may still have work for them. */
  public endFrame(): void {
    const sets = this.#sets;
    const newest = sets[sets.length - 1];
    // Once a view has a new size, the sets of its old ones are not waited for: a dragged window would leave gigabytes.
    const keepsUnusedSets = !newest?.isUsed || newest.refraction !== null;
    for (let i = sets.length - 1; i >= 0; i--) {
      const set = sets[i];
      for (let index = 0; index < LAYER_NAMES.length; index++) {
        const name = LAYER_NAMES[index];
        const layer = set.layers[name];
        // A refraction texture may be drawn only once, and its layers are shown for as long as it is.
        const isShown = layer?.isDrawn && set.refraction && set.refraction.getInternalTexture() === set.scene;
        if (!layer || isShown) continue;
        const isOfAnOldSize = !set.isUsed && !keepsUnusedSets;
        if (layer.idleFrames++ >= IDLE_FRAMES_BEFORE_RELEASE || isOfAnOldSize) {
          disposeBorrower(layer.target);
          set.layers[name] = null;
        }
      }
      if (!set.isUsed && !set.layers.light && !set.layers.emission) sets.splice(i, 1);
      set.isUsed = false;
    }
  }

  public dispose(): void {
    this.current = null;
    for (const { layers } of this.#sets.splice(0))
      for (const layer of Object.values(layers)) if (layer) disposeBorrower(layer.target);
  }

  #create(name: LayerName, type: number): Layer {
    const { width, height, samples, refraction, scene } = this.current!;
    // Rough glass blurs what it shows by its mip maps.
    const generateMipMaps = refraction !== null && scene!.generateMipMaps;
    const samplingMode = generateMipMaps
      ? Constants.TEXTURE_TRILINEAR_SAMPLINGMODE
      : Constants.TEXTURE_BILINEAR_SAMPLINGMODE;
    const options = {
      type,
      samplingMode,
      generateMipMaps,
      generateDepthBuffer: false,
      samples,
      label: `bloom ${name} layer`,
    };
    const target = this.#engine.createRenderTargetTexture({ width, height }, options);
    return { target, depth: null, isDrawn: false, idleFrames: 0 };
  }
}

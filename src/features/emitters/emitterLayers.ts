import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { TRANSPARENT_BLACK } from "../../babylon/chain/canvas.js";
import { works } from "../../babylon/contracts/capabilities.js";
import { boundTarget } from "../../babylon/internals.js";
import { refractionOf } from "../../babylon/secondDraw/materials.js";
import { borrowDepth, depthOf, disposeBorrower, InterruptedTarget } from "../../babylon/secondDraw/sharedDepth.js";
import { IDLE_FRAMES_BEFORE_RELEASE } from "../../render/idleTargets.js";
import { LAYER_ROLES, type LayerRole } from "./layerRoles.js";

/** From the fewest bits up, with the steps that each has from 0 to 1. The first two take four bytes a sample. */
const DEPTHS = {
  bytes: { rank: 0, steps: 255, type: Constants.TEXTURETYPE_UNSIGNED_BYTE },
  tenBits: { rank: 1, steps: 1023, type: Constants.TEXTURETYPE_UNSIGNED_INT_2_10_10_10_REV },
  floats: { rank: 2, steps: 0, type: Constants.TEXTURETYPE_HALF_FLOAT },
};
/** On a device with no floats, bytes stand in for them, and reach this many times as far. */
const RANGE_OF_STAND_IN = 8;

export interface LayerFormat {
  depth: keyof typeof DEPTHS;
  /** What a texel of 1 stands for. */
  unit: number;
  /** What is drawn into it has kept to `maxBrightness` already. */
  isLimited: boolean;
}

export const LIGHT_FORMAT: Readonly<LayerFormat> = { depth: "floats", unit: 1, isLimited: false };
export const RECEIVER_FORMAT: Readonly<LayerFormat> = { depth: "bytes", unit: 1, isLimited: false };

export interface Layer {
  readonly target: RenderTargetWrapper;
  readonly rank: number;
  /** How many values it can hold from 0 to 1, or 0 for floats. */
  readonly steps: number;
  // As in its latest format.
  unit: number;
  isLimited: boolean;
  depthBuffer: object | null;
  isDrawn: boolean;
  idleFrames: number;
}

/** The layers of the views of one size, which are drawn one after another, or those of one refraction texture. */
export interface LayerSet {
  readonly refraction: BaseTexture | null;
  readonly width: number;
  readonly height: number;
  readonly samples: number;
  /** By the index of their roles. */
  readonly layers: (Layer | null)[];
  /** What the latest view was drawn into, before any post-process. */
  scene: InternalTexture | null;
  isUsed: boolean;
}

/** The layer, if the set's latest view has drawn into it. */
export function drawnLayer(set: LayerSet | null, { index }: LayerRole): Layer | null {
  const layer = set?.layers[index];
  return layer?.isDrawn ? layer : null;
}

/** All of those, as a sum of bits. */
export function drawnLayers(set: LayerSet): number {
  let layers = 0;
  for (let i = 0; i < LAYER_ROLES.length; i++) if (set.layers[i]?.isDrawn) layers |= LAYER_ROLES[i].bit;
  return layers;
}

/** Makes, binds and frees the targets that emitters are drawn into. Each has the depth and the samples of its view. */
export class EmitterLayers {
  /** Those of the view that is being drawn. */
  public current: LayerSet | null = null;
  /** The target whose depth and stencil they are drawn against. */
  public depthOwner: RenderTargetWrapper | null = null;
  /** A layer has samples that its texture does not show yet. */
  public hasUnresolved = false;
  readonly #engine: AbstractEngine;
  readonly #hasFloats: boolean;
  readonly #view: InterruptedTarget;
  readonly #sets: LayerSet[] = [];
  #hasRefractions = false;

  public constructor(engine: AbstractEngine, halfFloat: boolean) {
    this.#engine = engine;
    this.#hasFloats = halfFloat;
    this.#view = new InterruptedTarget(engine);
  }

  /** Call while the view's own target is bound. */
  public beginView(refraction: BaseTexture | null): void {
    const { width, height, samples, texture } = (this.depthOwner = boundTarget(this.#engine)!);
    const set = this.#setFor(refraction, width, height, samples);
    this.current = set;
    set.scene = texture;
    set.isUsed = true;
    this.#hasRefractions ||= refraction !== null;
    this.hasUnresolved = false;
    for (let i = 0; i < LAYER_ROLES.length; i++) {
      const layer = set.layers[i];
      if (layer) layer.isDrawn = false;
    }
  }

  #setFor(refraction: BaseTexture | null, width: number, height: number, samples: number): LayerSet {
    for (let i = 0; i < this.#sets.length; i++) {
      const set = this.#sets[i];
      if (set.refraction === refraction && set.width === width && set.height === height && set.samples === samples)
        return set;
    }
    const layers = LAYER_ROLES.map(() => null);
    const set = { refraction, width, height, samples, layers, scene: null, isUsed: true };
    this.#sets.push(set);
    return set;
  }

  /** The emitters that a material shows through itself, if there are any. Glass is not drawn into its own texture. */
  public refractedBy(material: Material): LayerSet | null {
    const mayRefract = this.#hasRefractions && !this.current?.refraction && works("refraction");
    const texture = mayRefract ? refractionOf(material) : null;
    for (let i = this.#sets.length - 1; texture && i >= 0; i--) {
      const set = this.#sets[i];
      if (set.refraction === texture) return drawnLayers(set) !== 0 ? set : null;
    }
    return null;
  }

  /** A layer that has once needed more bits keeps them, so that a pulsing light makes no new targets. */
  public bind({ index, name }: LayerRole, fillsTarget: boolean, format: LayerFormat): Layer {
    const engine = this.#engine;
    const owner = this.depthOwner!;
    const { layers } = this.current!;
    // WebGL1 has no ten-bit targets.
    const wanted = format.depth === "tenBits" && !engine.getCaps().texelFetch ? "floats" : format.depth;
    const lacksFloats = wanted === "floats" && !this.#hasFloats;
    const depth = DEPTHS[lacksFloats ? "bytes" : wanted];
    this.#view.interrupt(fillsTarget);
    if (layers[index] && layers[index].rank < depth.rank) {
      disposeBorrower(layers[index].target);
      layers[index] = null;
    }
    const layer = (layers[index] ??= this.#create(name, depth));
    if (layer.depthBuffer !== depthOf(owner)) borrowDepth(layer.target, owner);
    layer.depthBuffer = depthOf(owner);
    // WebGPU resolves as a pass ends. WebGL would resolve each time that the layer is left.
    layer.target.disableAutomaticMSAAResolve = !engine.isWebGPU && owner.samples > 1;
    this.hasUnresolved ||= layer.target.disableAutomaticMSAAResolve;
    this.#view.bind(layer.target);
    engine.setColorWrite(true);
    if (!layer.isDrawn) engine.clear(TRANSPARENT_BLACK, true, false, false);
    layer.unit = format.unit * (lacksFloats && format.depth === "floats" ? RANGE_OF_STAND_IN : 1);
    layer.isLimited = format.isLimited;
    layer.isDrawn = true;
    layer.idleFrames = 0;
    return layer;
  }

  /** Call when the view has drawn its last emitter. */
  public resolve(fillsTarget: boolean): void {
    for (let i = 0; this.hasUnresolved && i < LAYER_ROLES.length; i++) {
      const target = drawnLayer(this.current, LAYER_ROLES[i])?.target;
      if (!target) continue;
      this.#view.interrupt(fillsTarget);
      if (boundTarget(this.#engine) !== target) this.#view.bind(target);
      target.disableAutomaticMSAAResolve = false;
      this.#engine.unBindFramebuffer(target);
    }
    this.hasUnresolved = false;
  }

  public resumeView(): void {
    this.#view.resume();
  }

  /** Targets are freed here and not mid-frame, where WebGPU may still have work for them. */
  public endFrame(): void {
    const sets = this.#sets;
    this.depthOwner = null;
    const newest = sets[sets.length - 1];
    // Once a view has a new size, the sets of its old ones are not waited for: a dragged window would leave gigabytes.
    const keepsUnusedSets = !newest?.isUsed || newest.refraction !== null;
    for (let i = sets.length - 1; i >= 0; i--) {
      const set = sets[i];
      for (let index = 0; index < LAYER_ROLES.length; index++) {
        const layer = set.layers[index];
        // A refraction texture may be drawn only once, and its layers are shown for as long as it is.
        const isShown = layer?.isDrawn && set.refraction && set.refraction.getInternalTexture() === set.scene;
        if (!layer || isShown) continue;
        const isOfAnOldSize = !set.isUsed && !keepsUnusedSets;
        if (layer.idleFrames++ >= IDLE_FRAMES_BEFORE_RELEASE || isOfAnOldSize) {
          disposeBorrower(layer.target);
          set.layers[index] = null;
        }
      }
      if (!set.isUsed && !set.layers.some(Boolean)) sets.splice(i, 1);
      set.isUsed = false;
    }
  }

  public dispose(): void {
    this.current = null;
    for (const { layers } of this.#sets.splice(0)) for (const layer of layers) if (layer) disposeBorrower(layer.target);
  }

  #create(name: string, { type, rank, steps }: (typeof DEPTHS)["bytes"]): Layer {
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
    return { target, rank, steps, unit: 1, isLimited: false, depthBuffer: null, isDrawn: false, idleFrames: 0 };
  }
}

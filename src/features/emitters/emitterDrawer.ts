import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { works } from "../../babylon/contracts/capabilities.js";
import { sampledAs } from "../../babylon/internals.js";
import { drawsInstances } from "../../babylon/secondDraw/drawnGroup.js";
import {
  drawOutline,
  overrideMesh,
  overrideRecordedDraws,
  refillFrozenInstances,
  setGlowMode,
  stopTime,
  takeMatrices,
  withInstances,
} from "../../babylon/secondDraw/drawOverrides.js";
import { drawHook } from "../../babylon/secondDraw/engineHooks.js";
import { refractionOf } from "../../babylon/secondDraw/materials.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import type { Draw } from "./draw.js";
import { EmitterBlending } from "./emitterBlending.js";
import type { Layer } from "./emitterLayers.js";
import type { EmitterPasses } from "./emitterPasses.js";
import type { EmitterView } from "./emitterRules.js";
import { EmitterUniforms } from "./emitterUniforms.js";
import { InstanceValues } from "./instanceValues.js";
import type { LayerRole } from "./layerRoles.js";
import type { ThingValues } from "./thingValues.js";
import { LEAST_RESCALED_WEIGHT, Rescaler } from "./rescaler.js";
import { verifyShader } from "./shaderFailures.js";
import { bufferVariantOf, emittingVariantOf, VARIANT } from "./shaderVariants.js";

/** Call while the view's own pass is current. */
function manualMatricesOf(subMesh: SubMesh): Float32Array | undefined {
  const mesh = subMesh.getRenderingMesh();
  return mesh.manualUpdateOfWorldMatrixInstancedBuffer ? mesh.worldMatrixInstancedBuffer : undefined;
}

/** Makes one logged draw again, into the bound layer. */
export class EmitterDrawer {
  readonly #scene: Scene;
  readonly #engine: AbstractEngine;
  readonly #values: ThingValues;
  readonly #passes: EmitterPasses;
  readonly #uniforms: EmitterUniforms;
  readonly #blending: EmitterBlending;
  readonly #rescaler: Rescaler;
  readonly #instanceValues: InstanceValues;
  readonly #hookDraws: (overrides: TemporaryOverrides) => void;
  readonly #overrides = new TemporaryOverrides();
  readonly #instances: AbstractMesh[] = [];

  public constructor(scene: Scene, values: ThingValues, passes: EmitterPasses) {
    this.#scene = scene;
    this.#engine = scene.getEngine();
    this.#values = values;
    this.#passes = passes;
    this.#instanceValues = new InstanceValues(this.#engine, values);
    this.#uniforms = new EmitterUniforms(values, this.#instanceValues);
    this.#blending = new EmitterBlending(this.#engine, this.#uniforms);
    this.#hookDraws = drawHook(this.#engine, this.#blending);
    this.#rescaler = new Rescaler(scene);
  }

  public beginLayer(role: LayerRole, layer: Layer, view: EmitterView): void {
    this.#uniforms.beginLayer(role, layer, view);
  }

  /** Adds its light or its emission, and dims what is behind it. */
  public emit(draw: Draw): void {
    const { subMesh, particles, selected } = draw;
    this.#uniforms.beginDraw(draw, "emits");
    if (particles?.getCustomEffect(particles.blendMode)) return this.#emitByRescaling(draw);
    if (!subMesh) return this.#submit(draw, 0);
    if (selected?.texture && !selected.texture.isReady()) return this.occlude(draw);
    const selector = selected && this.#values.selector;
    selector?.beforeDraw(subMesh);
    try {
      // The app's observers may have changed a material that is still bound.
      if (selected?.usesOwnMaterial) this.#scene.resetCachedMaterial();
      this.#emitMesh(draw);
    } finally {
      selector?.afterDraw(subMesh);
    }
  }

  /** Dims what lies behind it, and adds nothing. */
  public occlude(draw: Draw): void {
    this.#uniforms.beginDraw(draw, "occludes");
    // Sprites, edges and particles that only dim need no other shader.
    this.#submit(draw, !draw.subMesh ? null : draw.isBlended ? 0 : VARIANT.onlyHides);
  }

  public occludeByOutline(draw: Draw): void {
    if (!draw.subMesh?.getRenderingMesh().renderOutline || draw.isBlended) return;
    this.#uniforms.beginDraw(draw, "occludes");
    try {
      this.#begin(draw);
      drawOutline(draw.subMesh);
    } finally {
      this.#overrides.restore();
    }
  }

  /** Adds what it shows, as glass, of a layer of its refraction texture. */
  public refract(draw: Draw, layer: InternalTexture): void {
    // The layer takes away light that the texture shows, so both have to be filtered alike.
    this.#uniforms.beginDraw(draw, "refracts", sampledAs(layer, refractionOf(draw.material!)!));
    this.#submit(draw, VARIANT.refracts | bufferVariantOf(draw) | (draw.differsByInstance ? VARIANT.perInstance : 0));
    // Its next draw must bind its own refraction texture again.
    this.#scene.resetCachedMaterial();
  }

  public endFrame(): void {
    this.#rescaler.runner.endFrame();
    this.#instanceValues.endFrame();
  }

  public dispose(): void {
    this.#rescaler.runner.dispose();
    this.#instanceValues.dispose();
  }

  #emitMesh(draw: Draw): void {
    const variant = emittingVariantOf(draw.subMesh!, draw.selected) | bufferVariantOf(draw);
    const drawsBefore = this.#blending.drawCount;
    if (draw.differsByInstance && works("valuesOfInstances")) this.#submit(draw, variant | VARIANT.perInstance);
    if (this.#blending.drawCount > drawsBefore) return;
    // While that shader compiles, the instances go on glowing as their material does.
    if (draw.differsByInstance) draw.clearValues();
    if (draw.readsBuffer) draw.strength ??= 1;
    this.#submit(draw, variant);
  }

  #emitByRescaling(draw: Draw): void {
    const weight = this.#uniforms.plainWeight;
    if (Math.abs(weight) < LEAST_RESCALED_WEIGHT) return this.occlude(draw);
    this.#rescaler.multiplyBy(1 / weight);
    this.#submit(draw, 0);
    this.#rescaler.multiplyBy(weight);
  }

  #begin({ state, material, particles, other }: Draw): void {
    state.apply(this.#engine);
    this.#hookDraws(this.#overrides);
    overrideRecordedDraws(this.#overrides, this.#engine);
    stopTime(this.#overrides, this.#engine, (material ?? particles ?? other)!);
  }

  /** @param variant Null for the thing's own shader. */
  #submit(draw: Draw, variant: number | null): void {
    const overrides = this.#overrides;
    const { subMesh, material } = draw;
    const isInGlowMode = Boolean(variant && variant & VARIANT.ownMaterial);
    try {
      this.#begin(draw);
      if (subMesh) overrideMesh(overrides, subMesh, this.#engine.currentRenderPassId);
      const manualMatrices = subMesh && manualMatricesOf(subMesh);
      if (variant !== null) this.#passes.enter(overrides, subMesh, material, variant);
      if (!subMesh) return void (draw.particles ?? draw.other)!.render();
      if (manualMatrices) takeMatrices(subMesh.getRenderingMesh(), manualMatrices);
      if (isInGlowMode) setGlowMode(material!, true);
      if (drawsInstances(subMesh)) this.#renderInstances(draw, Boolean(variant! & VARIANT.perInstance));
      else subMesh.render(draw.enablesAlphaMode);
      verifyShader(subMesh.effect, material!, this.#uniforms.role === "emits");
      overrides.restore();
      if (drawsInstances(subMesh)) refillFrozenInstances(overrides, subMesh);
    } finally {
      if (isInGlowMode) setGlowMode(material!, false);
      overrides.restore();
    }
  }

  #renderInstances(draw: Draw, hasOwnValues: boolean): void {
    const { subMesh, meshes, meshCount } = draw;
    const instances = this.#instances;
    const render = (): void => void subMesh!.render(draw.enablesAlphaMode);
    for (let i = 0; i < meshCount; i++) if (meshes[i]!.isAnInstance) instances.push(meshes[i]!);
    try {
      withInstances(subMesh!, instances, instances.length < meshCount, () =>
        hasOwnValues ? this.#instanceValues.lendTo(draw, render) : render(),
      );
    } finally {
      instances.length = 0;
    }
  }
}

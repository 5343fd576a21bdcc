import type { Effect, IEffectCreationOptions } from "@babylonjs/core/Materials/effect.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { followMaterialOf, forgetMaterialsOf, overrideRenderPass } from "../../babylon/secondDraw/drawOverrides.js";
import { shaderHook } from "../../babylon/secondDraw/engineHooks.js";
import { stockShaderOf } from "../../babylon/secondDraw/materialShaders.js";
import type { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import { emitterOptions } from "./emitterShaders.js";
import { tryToCreate } from "./shaderFailures.js";

/** The render passes in which objects have the shaders of emitterShaders.ts. */
export class EmitterPasses {
  /** Counts the views of a frame. WebGPU has one buffer of instances a pass, and uploads it before any draw. */
  public view = 0;
  readonly #scene: Scene;
  readonly #hookShaders: (overrides: TemporaryOverrides) => void;
  /** By view, then by variant. */
  readonly #ids: number[][] = [];
  #material: Material | null = null;
  #variant = 0;

  public constructor(scene: Scene) {
    this.#scene = scene;
    this.#hookShaders = shaderHook(scene.getEngine(), (options, create) => this.#create(options, create));
  }

  /** Call while the view's own pass is current. With no sub-mesh, it is for a particle system. */
  public enter(
    overrides: TemporaryOverrides,
    subMesh: SubMesh | null,
    material: Material | null,
    variant: number,
  ): void {
    const engine = this.#scene.getEngine();
    const ids = (this.#ids[this.view] ??= []);
    const id = (ids[variant] ??= engine.createRenderPassId("bloom emitters"));
    if (subMesh) followMaterialOf(subMesh.getRenderingMesh(), engine.currentRenderPassId, id);
    this.#material = material;
    this.#variant = variant;
    overrideRenderPass(overrides, engine, id, material);
    this.#hookShaders(overrides);
  }

  public dispose(): void {
    this.#material = null;
    for (const id of this.#ids.splice(0).flat()) {
      forgetMaterialsOf(this.#scene, id);
      this.#scene.getEngine().releaseRenderPassId(id);
    }
  }

  #create(options: IEffectCreationOptions, create: (options: IEffectCreationOptions) => Effect): Effect {
    const material = this.#material;
    const stockShader = stockShaderOf(material);
    const changed = emitterOptions(options, stockShader, this.#variant);
    if (!material || stockShader || changed === options) return create(changed);
    return tryToCreate(material, changed, create) ?? create(options);
  }
}

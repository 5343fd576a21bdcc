import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Layer } from "@babylonjs/core/Layers/layer.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { TemporaryOverrides } from "../temporaryOverrides.js";

/** Has foreground layers drawn just after the bloom, so that they keep their colours and lie over the glow. */
export class ForegroundLayers {
  readonly #scene: Scene;
  /** Those that the camera's next passes have yet to get, and the bloom after which they are drawn. */
  readonly #held: (Layer | null)[] = [];
  #count = 0;
  #after: PostProcess | null = null;

  public constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** For a chain that ends with the bloom. Babylon draws them. */
  public putAfterChain(overrides: TemporaryOverrides, onlyGui: boolean): void {
    const { layers } = this.#scene;
    for (let i = 0; i < (layers?.length ?? 0); i++)
      if (isMoved(layers[i], onlyGui)) overrides.set(layers[i], "applyPostProcess", false);
  }

  /** For a chain that goes on after the bloom, whose passes work on the layers as they did. `afterBloom` draws them. */
  public putAfterBloom(overrides: TemporaryOverrides, onlyGui: boolean, camera: Camera, bloom: PostProcess): void {
    const { layers } = this.#scene;
    this.#after = bloom;
    for (let i = 0; i < (layers?.length ?? 0); i++) {
      const layer = layers[i];
      const isDrawn = !layer.renderOnlyInRenderTargetTextures && (layer.layerMask & camera.layerMask) !== 0;
      if (!isDrawn || !isMoved(layer, onlyGui)) continue;
      overrides.set(layer, "renderOnlyInRenderTargetTextures", true);
      this.#held[this.#count++] = layer;
    }
  }

  /** Call while the bloom's output is still bound. */
  public afterBloom(bloom: PostProcess): void {
    if (bloom !== this.#after) return;
    const engine = this.#scene.getEngine();
    const { currentRenderPassId } = engine;
    // In the camera's own pass, their colours would be turned into linear light.
    engine.currentRenderPassId = Constants.RENDERPASS_MAIN;
    try {
      for (let i = 0; i < this.#count; i++) this.#held[i]!.render();
    } finally {
      engine.currentRenderPassId = currentRenderPassId;
      this.forget();
    }
  }

  public forget(): void {
    while (this.#count > 0) this.#held[--this.#count] = null;
    this.#after = null;
  }
}

function isMoved(layer: Layer, onlyGui: boolean): boolean {
  const isGui = layer.texture?.getClassName() === "AdvancedDynamicTexture";
  const isInScene = layer.applyPostProcess && !layer.isBackground && layer.renderTargetTextures.length === 0;
  return isInScene && (isGui || !onlyGui);
}

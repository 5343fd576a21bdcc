import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { ChainBloom } from "./chainBloom.js";
import { HdrChain } from "./hdrChain.js";
import { isImageProcessing } from "./chainOrder.js";
import { chainOf, isMultiview, storedLinearFlag, type Chain } from "./internals.js";
import { LinearOutput } from "./linearOutput.js";

export interface SceneBloom extends ChainBloom {
  readonly hdrChain: HdrChain;
}

/** The blooms of one scene, and the views that they are attached to. */
export class SceneBlooms {
  public readonly list: SceneBloom[] = [];
  /** The render target textures that have a bloom among their own post-processes. */
  public readonly textures: RenderTargetTexture[] = [];
  public readonly linearOutput: LinearOutput;
  readonly #scene: Scene;

  public constructor(scene: Scene) {
    this.#scene = scene;
    this.linearOutput = new LinearOutput(scene);
  }

  public add(bloom: ChainBloom): SceneBloom {
    const added = { ...bloom, hdrChain: new HdrChain(bloom) };
    this.list.push(added);
    return added;
  }

  public remove(bloom: SceneBloom): void {
    this.list.splice(this.list.indexOf(bloom), 1);
    this.findViews();
  }

  public of(postProcess: PostProcess | null): SceneBloom | undefined {
    for (let i = 0; i < this.list.length; i++) if (this.list[i].postProcess === postProcess) return this.list[i];
    return undefined;
  }

  /** Whether a chain takes linear light without any bloom: from a pipeline, or by the app's own choice. */
  public isLinearAnyway(chain: Chain): boolean {
    return storedLinearFlag(this.#scene.imageProcessingConfiguration) || chain.some(isImageProcessing);
  }

  /** Whether the blooms of a chain take the picture as the canvas would show it. */
  public preservesColors(chain: Chain): boolean {
    const first = this.firstIn(chain, true) ?? this.firstIn(chain, false);
    for (let i = 0; i < chain.length; i++) {
      const bloom = this.of(chain[i]);
      if (bloom && (bloom.core.isActive || bloom === first) && !bloom.core.settings.state.preserveColors) return false;
    }
    return !this.isLinearAnyway(chain);
  }

  public firstIn(chain: Chain, mustBeActive: boolean): SceneBloom | undefined {
    for (let i = 0; i < this.list.length; i++) {
      const bloom = this.list[i];
      if (chain.includes(bloom.postProcess) && (bloom.core.isActive || !mustBeActive)) return bloom;
    }
    return undefined;
  }

  /**
   * Makes the bloomed views linear. Babylon tells nobody when a post-process is attached, so this has to look.
   * Returns whether materials have to prepare their shaders again.
   */
  public findViews(): boolean {
    const scene = this.#scene;
    const { linearOutput } = this;
    const chainsRun = scene.postProcessesEnabled && !scene.frameGraph;
    for (let i = 0; chainsRun && i < scene.cameras.length; i++) {
      const camera = scene.cameras[i];
      const ofParent = chainOf(camera.rigParent ?? camera);
      const chain = this.firstIn(ofParent, true) ? ofParent : chainOf(camera);
      const canBeLinear = this.firstIn(chain, true)?.core.device.halfFloat && !isMultiview(camera);
      if (canBeLinear && !this.preservesColors(chain)) linearOutput.addView(camera);
    }
    let textureCount = 0;
    for (let i = 0; chainsRun && i < scene.textures.length; i++) {
      const texture = scene.textures[i] as RenderTargetTexture;
      const bloom = texture.postProcesses && this.firstIn(texture.postProcesses, false);
      if (!bloom) continue;
      this.textures[textureCount++] = texture;
      if (!bloom.core.device.halfFloat || this.preservesColors(texture.postProcesses)) continue;
      for (let pass = 0; pass < texture.renderPassIds.length; pass++) linearOutput.addView(texture.renderPassIds[pass]);
    }
    this.textures.length = textureCount;
    return linearOutput.commitViews();
  }
}

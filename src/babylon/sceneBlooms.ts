import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { ChainBloom } from "./chainBloom.js";
import { HdrChain } from "./hdrChain.js";
import { chainOf, isMultiview, type Chain } from "./internals.js";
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
      const bloom = this.firstIn(chainOf(camera.rigParent ?? camera), true) ?? this.firstIn(chainOf(camera), true);
      if (bloom?.core.device.halfFloat && !isMultiview(camera)) linearOutput.addView(camera);
    }
    let textureCount = 0;
    for (let i = 0; chainsRun && i < scene.textures.length; i++) {
      const texture = scene.textures[i] as RenderTargetTexture;
      const bloom = texture.postProcesses && this.firstIn(texture.postProcesses, false);
      if (!bloom) continue;
      this.textures[textureCount++] = texture;
      if (!bloom.core.device.halfFloat) continue;
      for (let pass = 0; pass < texture.renderPassIds.length; pass++) linearOutput.addView(texture.renderPassIds[pass]);
    }
    this.textures.length = textureCount;
    return linearOutput.commitViews();
  }
}

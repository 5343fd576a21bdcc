import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { ShaderCache } from "./shaderCache.js";
import { ShaderPass } from "./shaderPass.js";

export interface PooledPostProcess {
  readonly wrapper: ShaderPass;
  /** As `directRender` takes it. */
  readonly chain: [PostProcess];
}

/** Hands out a post-process for each draw. WebGPU keeps state for each draw, so none is used twice in a frame. */
export class PostProcessPool {
  readonly #name: string;
  readonly #cache: ShaderCache;
  readonly #onBind: (effect: Effect) => void;
  readonly #pooled: PooledPostProcess[] = [];
  #used = 0;

  public constructor(name: string, cache: ShaderCache, onBind: (effect: Effect) => void) {
    this.#name = name;
    this.#cache = cache;
    this.#onBind = onBind;
  }

  public next(): PooledPostProcess {
    return this.#pooled[this.#used++] ?? this.#add();
  }

  public endFrame(): void {
    this.#used = 0;
  }

  public dispose(): void {
    for (const { wrapper, chain } of this.#pooled.splice(0)) {
      chain[0].dispose();
      wrapper.dispose();
    }
  }

  #add(): PooledPostProcess {
    const name = `${this.#name} ${this.#pooled.length + 1}`;
    const wrapper = new ShaderPass(name, this.#cache, this.#onBind);
    // With no camera it stays out of the scene's list, and so out of the Inspector and of saved scenes.
    const postProcess = new PostProcess(name, "", { engine: this.#cache.engine, effectWrapper: wrapper });
    postProcess.externalTextureSamplerBinding = true;
    this.#pooled.push({ wrapper, chain: [postProcess] });
    return this.#pooled[this.#pooled.length - 1];
  }
}

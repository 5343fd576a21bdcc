import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { chainOf, NONE, type Chain } from "../../babylon/internals.js";
import { unwrap } from "../../babylon/proxies.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import { originalHost } from "../core/originalHost.js";

/**
 * The app may attach a proxy of the bloom, which the timeline would not know. So the bloom itself takes the proxy's
 * place for each frame. Between frames the proxy is back, since that is what the app will detach.
 */
export class ProxiesInChains {
  readonly #scene: Scene;
  readonly #bloom: PostProcess;
  readonly #overrides = new TemporaryOverrides();

  public constructor(scene: Scene, bloom: PostProcess) {
    this.#scene = scene;
    this.#bloom = bloom;
  }

  public replace(): void {
    const { cameras, textures } = this.#scene;
    for (let i = 0; i < cameras.length; i++) this.#replaceIn(chainOf(cameras[i]));
    for (let i = 0; i < textures.length; i++)
      if (textures[i].isRenderTarget) this.#replaceIn((textures[i] as RenderTargetTexture).postProcesses ?? NONE);
  }

  public restore(): void {
    this.#overrides.restore();
  }

  #replaceIn(given: Chain): void {
    const chain = unwrap(given) as (PostProcess | null)[];
    for (let i = 0; i < chain.length; i++)
      if (chain[i] !== this.#bloom && originalHost(chain[i]) === this.#bloom)
        this.#overrides.set(chain, i, this.#bloom);
  }
}

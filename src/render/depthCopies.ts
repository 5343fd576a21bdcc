import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { createDepthCopy, type CopyProvider } from "../babylon/sceneDepth.js";
import { releaseIdleTargets, type KeptTarget } from "./idleTargets.js";

/** The targets that depth is copied into. Views are drawn one after another, so those of a size share one. */
export class DepthCopies {
  readonly #engine: AbstractEngine;
  readonly #copies: (KeptTarget & { readonly format: number })[] = [];

  public constructor(engine: AbstractEngine) {
    this.#engine = engine;
  }

  public readonly provide: CopyProvider = (width, height, format) => {
    for (let i = 0; i < this.#copies.length; i++) {
      const copy = this.#copies[i];
      if (copy.target.width !== width || copy.target.height !== height || copy.format !== format) continue;
      copy.idleFrames = 0;
      return copy.target;
    }
    const target = createDepthCopy(this.#engine, width, height, format);
    this.#copies.push({ target, format, idleFrames: 0 });
    return target;
  };

  public endFrame(): void {
    releaseIdleTargets(this.#copies);
  }

  public dispose(): void {
    for (const { target } of this.#copies.splice(0)) target.dispose();
  }
}

import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Effects } from "./shaderCache.js";
import { ShaderPass } from "./shaderPass.js";

export interface Step {
  readonly wrapper: ShaderPass;
  /** As `directRender` takes it. */
  readonly chain: [PostProcess];
}

/** Hands out a post-process for each draw of a frame. WebGPU keeps state for each draw, so none is used twice in one. */
export class Steps {
  readonly #steps: Step[] = [];
  #used = 0;

  public constructor(
    private readonly name: string,
    private readonly effects: Effects,
    private readonly bind: (effect: Effect) => void,
  ) {}

  public next(): Step {
    return this.#steps[this.#used++] ?? this.#add();
  }

  public endFrame(): void {
    this.#used = 0;
  }

  public dispose(): void {
    for (const { wrapper, chain } of this.#steps.splice(0)) {
      chain[0].dispose();
      wrapper.dispose();
    }
  }

  #add(): Step {
    const name = `${this.name} ${this.#steps.length + 1}`;
    const wrapper = new ShaderPass(name, this.effects, this.bind);
    // With no camera it stays out of the scene's list, and so out of the Inspector and of saved scenes.
    const postProcess = new PostProcess(name, "", { engine: this.effects.engine, effectWrapper: wrapper });
    postProcess.externalTextureSamplerBinding = true;
    this.#steps.push({ wrapper, chain: [postProcess] });
    return this.#steps[this.#steps.length - 1];
  }
}

import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { EffectWrapper } from "@babylonjs/core/Materials/effectRenderer.js";
import type { Shader } from "../plan/shader.js";
import type { Defines, ShaderCache } from "./shaderCache.js";

/** A full-screen draw whose effect belongs to the cache, so it can change shader without compiling or freeing one. */
export class ShaderPass extends EffectWrapper {
  readonly #cache: ShaderCache;
  readonly #onBind: (effect: Effect) => void;
  #shader: Shader | undefined;
  #chosenDefines: Defines = {};

  public constructor(name: string, cache: ShaderCache, onBind: (effect: Effect) => void) {
    super({
      name,
      engine: cache.engine,
      useShaderStore: true,
      useAsPostProcess: true,
      blockCompilation: true,
      vertexUrl: "unused",
    });
    this.#cache = cache;
    this.#onBind = onBind;
  }

  /** Returns whether the shader or the defines have changed. It allocates nothing while they have not. */
  public use(shader: Shader, defines: Defines): boolean {
    let same = shader === this.#shader;
    for (const name in defines) same &&= defines[name] === this.#chosenDefines[name];
    if (same) return false;
    this.#shader = shader;
    this.#chosenDefines = { ...defines };
    this.drawWrapper.setEffect(this.#cache.get(shader, defines));
    return true;
  }

  public override bind(noDefaultBindings = false): void {
    super.bind(noDefaultBindings);
    this.#onBind(this.effect);
  }

  public override dispose(): void {
    this.drawWrapper.effect = null;
    super.dispose();
  }
}

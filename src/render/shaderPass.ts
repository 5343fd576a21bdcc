import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { EffectWrapper } from "@babylonjs/core/Materials/effectRenderer.js";
import type { Defines, Effects, ShaderName } from "./shaderCache.js";

/** A full-screen draw that borrows its effect, so that it can change shader without compiling or freeing one. */
export class ShaderPass extends EffectWrapper {
  #shader: ShaderName | undefined;
  #chosenDefines: Defines = {};

  public constructor(
    name: string,
    private readonly effects: Effects,
    private readonly bindUniforms: (effect: Effect) => void,
  ) {
    super({
      name,
      engine: effects.engine,
      useShaderStore: true,
      useAsPostProcess: true,
      blockCompilation: true,
      vertexUrl: "borrowed",
    });
  }

  /** Returns whether that is another effect. It allocates nothing while the shader and the defines stay as they are. */
  public use(shader: ShaderName, defines: Defines): boolean {
    let same = shader === this.#shader;
    for (const name in defines) same &&= defines[name] === this.#chosenDefines[name];
    if (same) return false;
    this.#shader = shader;
    this.#chosenDefines = { ...defines };
    this.drawWrapper.setEffect(this.effects.get(shader, defines));
    return true;
  }

  public override bind(noDefaultBindings = false): void {
    super.bind(noDefaultBindings);
    this.bindUniforms(this.effect);
  }

  public override dispose(): void {
    this.drawWrapper.effect = null;
    super.dispose();
  }
}

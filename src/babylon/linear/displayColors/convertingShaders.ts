import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import { finishCompiling } from "../../compiling.js";
import { works } from "../../contracts/capabilities.js";
import { LINEAR_DEFINE } from "../../secondDraw/materialShaders.js";
import { CONVERSION_SAMPLERS, CONVERSION_UNIFORMS, convertingCode } from "./convertingCode.js";
import type { DisplayShader } from "./displayShaders.js";

type CodeStep = (stage: string, code: string, defines?: string[]) => string;

interface PrivateEffect {
  _processCodeAfterIncludes?: CodeStep;
  _processFinalCode: CodeStep | null;
}

function definesFor({ defines }: Effect, shader: DisplayShader, viewDefines: string): string {
  // The materials library would decode its colours by itself, and leave the exposure and the tone curve in them.
  let own = shader.part === "output" ? defines.replace(`#define ${LINEAR_DEFINE}\n`, "") : defines;
  if (shader.needsImageProcessing) own = own.replace(/#define TONEMAPPING \d+/, "");
  return `${own}\n${shader.isGammaAboveWhite ? "#define BLOOM_GAMMA_ABOVE_WHITE\n" : ""}${viewDefines}`;
}

/** Its owner binds the vertices by the places that they have in the effect's own program. */
function hasSameAttributes(effect: Effect, copy: Effect): boolean {
  for (let i = 0; i < effect.getAttributesCount(); i++)
    if (effect.getAttributeLocation(i) !== copy.getAttributeLocation(i)) return false;
  return true;
}

function createConverting(effect: Effect, shader: DisplayShader, viewDefines: string): Effect {
  const { _processCodeAfterIncludes: addOwnCode, _processFinalCode } = effect as unknown as PrivateEffect;
  const language = effect.shaderLanguage === ShaderLanguage.WGSL ? "wgsl" : "glsl";
  const engine = effect.getEngine();
  const options = {
    attributes: effect.getAttributesNames(),
    uniformsNames: [...effect.getUniformNames(), ...CONVERSION_UNIFORMS],
    uniformBuffersNames: effect.getUniformBuffersNames(),
    samplers: [...effect.getSamplers(), ...CONVERSION_SAMPLERS],
    defines: definesFor(effect, shader, viewDefines),
    fallbacks: null,
    onCompiled: null,
    onError: null,
    indexParameters: effect.getIndexParameters(),
    multiTarget: effect._multiTarget,
    shaderLanguage: effect.shaderLanguage,
    disableParallelShaderCompilation: !works("backgroundCompiling"),
    processFinalCode: _processFinalCode,
    processCodeAfterIncludes: ((stage, code, defines) => {
      const converting = stage === "fragment" ? convertingCode(code, language, shader) : code;
      return addOwnCode?.(stage, converting, defines) ?? converting;
    }) as CodeStep,
  };
  return engine.createEffect(effect.name, options, engine);
}

/** Keeps, for each shader that writes screen colours, copies that write light. There is one for each kind of view. */
export class ConvertingShaders {
  readonly #copies = new Map<Effect, Map<string, Effect>>();

  /** Starts to compile the copy, if there is none. */
  public request(effect: Effect, shader: DisplayShader, viewDefines: string): Effect {
    let byView = this.#copies.get(effect);
    if (!byView) this.#copies.set(effect, (byView = new Map()));
    let copy = byView.get(viewDefines);
    if (!copy || copy.isDisposed) byView.set(viewDefines, (copy = createConverting(effect, shader, viewDefines)));
    return copy;
  }

  /** The frame waits for it, since the shader itself would be a flash. Null if it cannot be drawn with. */
  public get(effect: Effect, shader: DisplayShader, viewDefines: string): Effect | null {
    const copy = this.request(effect, shader, viewDefines);
    finishCompiling(copy);
    return copy.isReady() && hasSameAttributes(effect, copy) ? copy : null;
  }

  /** Frees the copies of shaders that Babylon has disposed of. */
  public releaseUnused(): void {
    this.#copies.forEach(this.#releaseIfUnused);
  }

  public dispose(): void {
    for (const effect of this.#copies.keys()) this.#release(effect);
  }

  readonly #releaseIfUnused = (_: unknown, effect: Effect): void => {
    if (effect.isDisposed) this.#release(effect);
  };

  #release(effect: Effect): void {
    for (const copy of this.#copies.get(effect)!.values()) {
      // Babylon would go on asking after a program that is deleted unfinished.
      finishCompiling(copy);
      copy.dispose();
    }
    this.#copies.delete(effect);
  }
}

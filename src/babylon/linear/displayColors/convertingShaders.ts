import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import { finishCompiling } from "../../compiling.js";
import { LINEAR_DEFINE } from "../../secondDraw/materialShaders.js";
import { CONVERSION_SAMPLERS, CONVERSION_UNIFORMS, convertingCode } from "./convertingCode.js";
import type { DisplayShader } from "./displayShaders.js";

type CodeStep = (stage: string, code: string, defines?: string[]) => string;

interface PrivateEffect {
  _processCodeAfterIncludes?: CodeStep;
  _processFinalCode: CodeStep | null;
}

function createConverting(effect: Effect, shader: DisplayShader, viewDefines: string): Effect {
  const { _processCodeAfterIncludes: addOwnCode, _processFinalCode } = effect as unknown as PrivateEffect;
  const language = effect.shaderLanguage === ShaderLanguage.WGSL ? "wgsl" : "glsl";
  // The materials library would decode its colours by itself, and leave the exposure and the tone curve in them.
  const ownDefines =
    shader.part === "output" ? effect.defines.replace(`#define ${LINEAR_DEFINE}\n`, "") : effect.defines;
  const aboveWhite = shader.isGammaAboveWhite ? "#define BLOOM_GAMMA_ABOVE_WHITE\n" : "";
  const overdrawn = shader.isOverdrawn ? "#define BLOOM_OVERDRAWN\n" : "";
  const engine = effect.getEngine();
  const options = {
    attributes: effect.getAttributesNames(),
    uniformsNames: [...effect.getUniformNames(), ...CONVERSION_UNIFORMS],
    uniformBuffersNames: effect.getUniformBuffersNames(),
    samplers: [...effect.getSamplers(), ...CONVERSION_SAMPLERS],
    defines: `${ownDefines}\n${aboveWhite}${overdrawn}${viewDefines}`,
    fallbacks: null,
    onCompiled: null,
    onError: null,
    indexParameters: effect.getIndexParameters(),
    multiTarget: effect._multiTarget,
    shaderLanguage: effect.shaderLanguage,
    disableParallelShaderCompilation: true,
    processFinalCode: _processFinalCode,
    processCodeAfterIncludes: ((stage, code, defines) => {
      const withOwnCode = (text: string): string => addOwnCode?.(stage, text, defines) ?? text;
      return stage === "fragment" ? convertingCode(code, language, shader, withOwnCode) : withOwnCode(code);
    }) as CodeStep,
  };
  return engine.createEffect(effect.name, options, engine);
}

/** Keeps, for each shader that writes screen colours, copies that write light. There is one for each kind of view. */
export class ConvertingShaders {
  readonly #copies = new Map<Effect, Map<string, Effect>>();

  /** The frame waits for a new one, since the shader itself would be a flash. Null if it does not compile. */
  public get(effect: Effect, shader: DisplayShader, viewDefines: string): Effect | null {
    let byView = this.#copies.get(effect);
    if (!byView) this.#copies.set(effect, (byView = new Map()));
    let copy = byView.get(viewDefines);
    if (!copy || copy.isDisposed) byView.set(viewDefines, (copy = createConverting(effect, shader, viewDefines)));
    // After a lost context, Babylon compiles it again in the background.
    finishCompiling(copy);
    return copy.isReady() ? copy : null;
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
    for (const copy of this.#copies.get(effect)!.values()) copy.dispose();
    this.#copies.delete(effect);
  }
}

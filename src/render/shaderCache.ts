import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { ShaderStore } from "@babylonjs/core/Engines/shaderStore.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import "@babylonjs/core/Shaders/ShadersInclude/helperFunctions.js";
import "@babylonjs/core/Shaders/ShadersInclude/imageProcessingDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/imageProcessingFunctions.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/helperFunctions.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/imageProcessingDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/imageProcessingFunctions.js";
import { works } from "../babylon/contracts/capabilities.js";
import { finishCompiling } from "../babylon/compiling.js";
import "../babylon/engineExtensions.js";
import { OWN_SHADER_PREFIX as PREFIX } from "../babylon/linear/displayColors/displayShaders.js";
import { vertex } from "../generated/coreShaders.js";
import type { Shader } from "../plan/shader.js";
import { samplersIn, textOf, uniformsIn } from "./shaderText.js";

export type Defines = Record<string, boolean | number>;

function defineLines(defines: Defines): string {
  const lines = Object.entries(defines).filter(([, value]) => value !== false);
  return lines.map(([name, value]) => `#define ${name}${value === true ? "" : ` ${value}`}\n`).join("");
}

/** Babylon shows the text of a WebGL shader only if it fails in the background. */
function showFailedShader({ name }: Shader, effect: Effect): void {
  if (effect.getPipelineContext()) return;
  Logger.Error(`Bloom: the shader "${name}" did not compile. Its text is:\n${effect.fragmentSourceCode}`);
}

/** The compiled shaders of one bloom. They stay until it is disposed, so going back to a setting compiles nothing. */
export class ShaderCache {
  readonly #compiled = new Map<string, Effect>();

  public constructor(public readonly engine: AbstractEngine) {}

  /** Unless `inBackground` is set the effect is ready on return, because one that is not would draw nothing. */
  public get(shader: Shader, defines: Defines, inBackground = false): Effect {
    const key = `${shader.name}\n${defineLines(defines)}`;
    let effect = this.#compiled.get(key);
    if (!effect) this.#compiled.set(key, (effect = this.#compile(shader, defines, inBackground)));
    if (!inBackground) finishCompiling(effect);
    return effect;
  }

  public all(): Effect[] {
    return [...this.#compiled.values()];
  }

  public isReady(): boolean {
    return this.all().every((effect) => effect.isReady());
  }

  public dispose(): void {
    // Chromium warns again and again of a program that is deleted while it compiles.
    this.#compiled.forEach(finishCompiling);
    for (const effect of this.#compiled.values()) {
      effect.dispose();
      // WebGPU's engine would keep the shader's uniform buffers for good.
      if (effect.isDisposed && this.engine.isWebGPU) effect.getPipelineContext()?.dispose();
    }
    this.#compiled.clear();
  }

  #compile(shader: Shader, defines: Defines, inBackground: boolean): Effect {
    const language = this.engine.isWebGPU ? "wgsl" : "glsl";
    const shaderLanguage = this.engine.isWebGPU ? ShaderLanguage.WGSL : ShaderLanguage.GLSL;
    const store = ShaderStore.GetShadersStore(shaderLanguage);
    store[`${PREFIX}VertexShader`] = textOf({ source: vertex }, language);
    store[`${PREFIX}${shader.name}PixelShader`] = textOf(shader, language);

    const glsl = textOf(shader, "glsl");
    const uniformsNames = uniformsIn(glsl);
    const samplers = samplersIn(glsl + (defines.ADAPTS ? vertex.glsl : ""));
    ImageProcessingConfiguration.PrepareUniforms(uniformsNames, defines as never);
    ImageProcessingConfiguration.PrepareSamplers(samplers, defines as never);
    const options = {
      attributes: ["position"],
      uniformsNames,
      samplers,
      defines: `${defineLines({ ...defines, ...shader.defines, LACKS_TONE_CURVES: !works("toneCurves") })}\n`,
      shaderLanguage,
      fallbacks: null,
      onCompiled: null,
      onError: (effect: Effect) => showFailedShader(shader, effect),
      disableParallelShaderCompilation: !inBackground || !works("backgroundCompiling"),
    };
    return this.engine.createEffect({ vertex: PREFIX, fragment: PREFIX + shader.name }, options, this.engine);
  }
}

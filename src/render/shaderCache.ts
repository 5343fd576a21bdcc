import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { ShaderStore } from "@babylonjs/core/Engines/shaderStore.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import "@babylonjs/core/Shaders/ShadersInclude/helperFunctions.js";
import "@babylonjs/core/Shaders/ShadersInclude/imageProcessingDeclaration.js";
import "@babylonjs/core/Shaders/ShadersInclude/imageProcessingFunctions.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/helperFunctions.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/imageProcessingDeclaration.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/imageProcessingFunctions.js";
import { glsl, wgsl } from "./shaderSources.generated.js";

export type ShaderName = keyof typeof glsl;
export type Defines = Record<string, boolean | number>;

const GLSL = 0;
const WGSL = 1;
const PREFIX = "multiGaussianBloom_";
const SAMPLERS = ["textureSampler", "secondSampler", "dirtSampler", "lightSampler"];

/** Fills in `#include<bloomName>` with shaders/name, and leaves Babylon's includes to Babylon. */
function expand(sources: Record<string, string>, name: string): string {
  return sources[name].replace(/#include<bloom(\w+)>/g, (_, included: string) =>
    expand(sources, included.toLowerCase()),
  );
}

/** The compiled shaders of one bloom. They are kept until it is disposed, so that going back to a setting costs nothing. */
export class Effects {
  readonly #compiled = new Map<string, Effect>();

  public constructor(public readonly engine: AbstractEngine) {}

  /** Unless `inBackground` is set the effect is ready on return, because one that is not would draw nothing. */
  public get(shader: ShaderName, defines: Defines, inBackground = false): Effect {
    const lines = Object.entries(defines).flatMap(([name, value]) =>
      value === false ? [] : `#define ${name}${value === true ? "" : ` ${value}`}`,
    );
    const key = [shader, ...lines].join("\n");
    let effect = this.#compiled.get(key);
    if (!effect) this.#compiled.set(key, (effect = this.#compile(shader, defines, lines.join("\n"), inBackground)));
    return effect;
  }

  public isReady(): boolean {
    return [...this.#compiled.values()].every((effect) => effect.isReady());
  }

  public dispose(): void {
    this.#compiled.forEach((effect) => effect.dispose());
    this.#compiled.clear();
  }

  #compile(shader: ShaderName, defines: Defines, text: string, inBackground: boolean): Effect {
    const shaderLanguage = this.engine.isWebGPU ? WGSL : GLSL;
    const sources = this.engine.isWebGPU ? wgsl : glsl;
    const store = ShaderStore.GetShadersStore(shaderLanguage);
    store[`${PREFIX}VertexShader`] = sources.vertex;
    store[`${PREFIX}${shader}PixelShader`] = expand(sources, shader);

    const uniformsNames = [...expand(glsl, shader).matchAll(/uniform vec4 (\w+)/g)].map((match) => match[1]);
    const samplers = [...SAMPLERS];
    ImageProcessingConfiguration.PrepareUniforms(uniformsNames, defines as never);
    ImageProcessingConfiguration.PrepareSamplers(samplers, defines as never);
    return this.engine.createEffect(
      { vertex: PREFIX, fragment: PREFIX + shader },
      {
        attributes: ["position"],
        uniformsNames,
        samplers,
        defines: `${text}\n`,
        shaderLanguage,
        fallbacks: null,
        onCompiled: null,
        onError: null,
        disableParallelShaderCompilation: !inBackground,
      },
      this.engine,
    );
  }
}

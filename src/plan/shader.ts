import type { TextureSettingName } from "../settings/types.js";

/** The code of a shader, in both of Babylon's languages. */
export interface ShaderSource {
  /** The code for WebGL. */
  readonly glsl: string;
  /** The code for WebGPU. */
  readonly wgsl: string;
}

/** A fragment shader. The type parameters name its inputs and its uniforms. */
export interface Shader<Input extends string = string, Uniform extends string = string> {
  /** A name that no other shader has. It must be a valid identifier. */
  readonly name: string;
  /** The shader's code. */
  readonly source: ShaderSource;
  /**
   * The code for the shader's own `#include<name>` lines. The includes of Babylon and of the bloom are always there.
   */
  readonly includes?: Readonly<Record<string, ShaderSource>>;
  /** The values of the shader's own defines, which let several shaders share one source. */
  readonly defines?: Readonly<Record<string, number>>;
  /**
   * It is never set. It carries the names in the type, while the renderer reads them from the GLSL.
   * @hidden
   */
  readonly names?: { readonly input: Input; readonly uniform: Uniform };
  /** The texture settings that the shader samples. Each is bound under its own name. */
  readonly textureSettings?: readonly TextureSettingName[];
  /**
   * Set this if the shader applies the threshold to the scene. It then also gets `sceneLight` and the uniforms of
   * `#include<bloomThreshold>`.
   */
  readonly thresholdsScene?: boolean;
}

/**
 * Declares a shader. Name its inputs and its uniforms as type arguments, and a pass that misses or misspells one will
 * not compile.
 *
 * @example
 * ```ts
 * const FADE = defineShader<"source" | "last", "kept">({ name: "afterimageFade", source: { glsl, wgsl } });
 * ```
 */
export function defineShader<Input extends string = never, Uniform extends string = never>(
  shader: Shader<Input, Uniform>,
): Shader<Input, Uniform> {
  return shader;
}

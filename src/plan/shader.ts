import type { TextureSettingName } from "../settings/types.js";

export interface ShaderSource {
  readonly glsl: string;
  readonly wgsl: string;
}

/** A fragment shader, and the names that it is bound by. */
export interface Shader<Input extends string = string, Uniform extends string = string> {
  /** Unique among all shaders, and fit for an identifier. */
  readonly name: string;
  readonly source: ShaderSource;
  /** What its `#include<name>` lines stand for, beside Babylon's includes and those in render/shaderText.ts. */
  readonly includes?: Readonly<Record<string, ShaderSource>>;
  /** Its own, by which several shaders can share a source. */
  readonly defines?: Readonly<Record<string, number>>;
  /** Never set. It carries the names in the type, while the renderer reads them from the GLSL. */
  readonly names?: { readonly input: Input; readonly uniform: Uniform };
  /** Texture settings that it samples. Each is bound under its own name. */
  readonly textureSettings?: readonly TextureSettingName[];
  /** It thresholds the scene, so it is also given `sceneLight` and the uniforms of `#include<bloomThreshold>`. */
  readonly thresholdsScene?: boolean;
}

/** Give it the names of the inputs and the uniforms, so that a pass that misses or misspells one does not compile. */
export function defineShader<Input extends string = never, Uniform extends string = never>(
  shader: Shader<Input, Uniform>,
): Shader<Input, Uniform> {
  return shader;
}

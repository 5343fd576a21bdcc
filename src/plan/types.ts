import type { Rgb } from "../settings/specs.js";
import type { SettingName } from "../settings/types.js";
import type { Shader } from "./shader.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `packed` is four 32-bit floats, unfiltered, as for shaders/glsl/packing.glsl. `compact` is R11G11B10. */
export type TargetFormat = "half" | "packed" | "compact" | "byte";

export interface Target extends Size {
  readonly format: TargetFormat;
  /** The texels on each side that lie beyond the view. With a black border, they hold the light that has left it. */
  readonly margin: readonly [number, number];
}

/** A target, and what it still has to be multiplied by. */
export interface Weighted {
  readonly target: Target;
  readonly weight: Rgb;
}

/** What the device can render to. */
export interface Device {
  readonly halfFloat: boolean;
  readonly packed: boolean;
  readonly compact?: boolean;
}

/** A float, a vector of two to four, or an array of two or more vectors of four. */
export type UniformValue = number | readonly number[];

/** A texture that an effect keeps from frame to frame. A pass reads it as `kept`. */
export interface KeptTexture {
  readonly bytes: number;
  /** Gives the `InternalTexture`, just before the pass. It may draw that first, with the pass's target as scratch. */
  update(scratch: never): unknown;
}

export interface Pass {
  readonly label: string;
  readonly shader: Shader;
  /** By the names of the shader's textures. */
  readonly inputs: Readonly<Record<string, Target>>;
  readonly uniforms: Readonly<Record<string, UniformValue>>;
  /** Passes that name the same object share a texture. */
  readonly output: Target;
  /** Texture fetches over the whole pass. */
  readonly fetches: number;
  readonly kept?: KeptTexture;
  /** The name of the effect that added it. */
  readonly effect?: string;
}

export interface PlanCost {
  /** With the combine. */
  readonly passes: number;
  /** Per pixel of the view, with the combine's fetch of the glow but not of the scene. */
  readonly fetchesPerPixel: number;
  /** All targets but the scene's. */
  readonly bytes: number;
}

/** How to compute the glow for one view, as plain data. The combine follows the last pass. */
export interface Plan {
  readonly view: Size;
  readonly passes: readonly Pass[];
  readonly targets: readonly Target[];
  /** What the combine adds. Null when nothing glows. */
  readonly glow: Weighted | null;
  readonly cost: PlanCost;
  /** The settings that were read to make it. It holds until one of them changes. */
  readonly dependsOn: readonly SettingName[];
}

import type { Rgb } from "../settings/specs.js";
import type { SettingName } from "../settings/types.js";
import type { Input, Resource, Size, Target } from "./resources.js";
import type { Shader } from "./shader.js";

export type { Size, Target, TargetFormat } from "./resources.js";

/** Some light, given as a target and a factor that has yet to be applied to it. */
export interface Weighted {
  /** The texture that holds the light. */
  readonly target: Target;
  /** The factor for red, green and blue. */
  readonly weight: Rgb;
}

/** The formats that the device can draw to. */
export interface Device {
  /** It is true if the device can draw to half floats. */
  readonly halfFloat: boolean;
  /** It is true if the device can draw to 32-bit floats. */
  readonly packed: boolean;
  /** It is true if the device can draw to R11G11B10. */
  readonly compact?: boolean;
}

/** A Babylon matrix, as far as code that knows no engine can tell. */
export interface MatrixLike {
  readonly updateFlag: number;
  asArray(): ArrayLike<number>;
}

/**
 * The value of a uniform: a float, a vector of two to four floats, a flat array of two or more vectors of four, or a
 * Babylon matrix.
 */
export type UniformValue = number | readonly number[] | MatrixLike;

/**
 * A value that is fixed with the plan, or a function that returns the value in each frame. The function should allocate
 * nothing.
 */
export type Uniform<Frame = never> = UniformValue | ((frame: Frame) => UniformValue);

/** A shader, and what is bound to it by name. */
export interface Draw {
  /** The shader's code and names. */
  readonly shader: Shader;
  /** The texture for each of the shader's samplers. */
  readonly inputs: Readonly<Record<string, Input>>;
  /** The value of each of the shader's uniforms. */
  readonly uniforms: Readonly<Record<string, Uniform>>;
  /** The name of the effect that added the draw. */
  readonly effect?: string;
}

export interface Pass extends Draw {
  readonly label: string;
  /** Passes that name the same object share a texture. */
  readonly output: Target;
  /** Texture fetches over the whole pass. */
  readonly fetches: number;
  /** Whose light it works on: 0 for that of the usual spread, or else which of the plan's spreads, from 1. */
  readonly spread: number;
  /** The name of the history that its output becomes. */
  readonly keepAs?: string;
}

/** A function of an effect that the bloom's last pass calls for each pixel. `planner.step` makes one. */
export interface CombineStep extends Draw {
  /** The texture for each of the shader's samplers. */
  readonly inputs: Readonly<Record<string, Resource>>;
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
  /** Those that hold nothing from one frame to the next, so that views can share them. */
  readonly targets: readonly Target[];
  /** It holds the stops that an effect adds to the exposure. */
  readonly adaptation: Target | null;
  /** What the bright pass reads in place of the scene. */
  readonly thresholdInput: Target | null;
  /** What the combine adds. Null when nothing glows. */
  readonly glow: Weighted | null;
  readonly beforeToneMapping: readonly CombineStep[];
  readonly afterToneMapping: readonly CombineStep[];
  readonly readsDepth: boolean;
  readonly cost: PlanCost;
  /** The settings that were read to make it. It holds until one of them changes. */
  readonly dependsOn: readonly SettingName[];
}

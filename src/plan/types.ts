import type { Rgb } from "../settings/specs.js";
import type { SettingName } from "../settings/types.js";
import type { Input, Resource, Size, Target } from "./resources.js";
import type { Shader } from "./shader.js";

export type { Size, Target, TargetFormat } from "./resources.js";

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

/** A Babylon matrix, as far as code that knows no engine can tell. */
export interface MatrixLike {
  readonly updateFlag: number;
  asArray(): ArrayLike<number>;
}

/** A float, a vector of two to four, an array of two or more vectors of four, or a matrix. */
export type UniformValue = number | readonly number[] | MatrixLike;

/** A value that is fixed with the plan, or a function that gives it each frame and should allocate nothing. */
export type Uniform<Frame = never> = UniformValue | ((frame: Frame) => UniformValue);

/** A shader, and what is bound to it by name. */
export interface Draw {
  readonly shader: Shader;
  readonly inputs: Readonly<Record<string, Input>>;
  readonly uniforms: Readonly<Record<string, Uniform>>;
  /** The name of the effect that added it. */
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

/** A function of an effect that the combine calls for each pixel. */
export interface CombineStep extends Draw {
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

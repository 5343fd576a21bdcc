// The part of an effect that the planner sees. effects/bloomEffect.ts has the whole.
import type { BloomState } from "../settings/types.js";
import type { Pair } from "./grid.js";
import type { PassRequest } from "./passList.js";
import type { DEPTH, History, Resource, SCENE } from "./resources.js";
import type { Shader } from "./shader.js";
import type { CombineStep, Device, Target, Uniform, Weighted } from "./types.js";

/** What an effect tells the bloom before any pass is planned. */
export interface EffectNeeds {
  /**
   * The light that the effect adds to the glow, as a multiple of the light of the bright pass. Above 0, the effect
   * shows even if no Gaussian has any weight.
   */
  readonly light?: number;
  /**
   * The widest cell of a packed bright pass that the effect can work from, in pixels. The cells of a bright pass that
   * is not packed are half as wide.
   */
  readonly largestCell?: number;
  /**
   * Set this if the effect draws the glow again with one bilinear fetch, on a grid that is at least this fine. The
   * Gaussians allow for the blur of that fetch.
   */
  readonly glowGrid?: Pair;
  /**
   * Set this if the effect draws the glow again with a spline. If no effect draws the glow earlier, the Gaussians leave
   * their last pass to this effect.
   */
  readonly enlarges?: boolean;
}

/** Describes a step, which is a function that the bloom's last pass calls for each pixel. */
export interface StepRequest<InputName extends string, UniformName extends string, Frame> {
  /** The step's code. Its source has no `main`, but defines a function with the shader's name. */
  readonly shader: Shader<InputName, UniformName>;
  /** The texture for each of the shader's samplers. */
  readonly inputs: Readonly<Record<NoInfer<InputName>, Resource>>;
  /** The value of each of the shader's uniforms. */
  readonly uniforms: Readonly<Record<NoInfer<UniformName>, Uniform<Frame>>>;
}

/**
 * An effect plans the passes of one view with this object. `Frame` is the type that functions for uniforms are given in
 * each frame.
 */
export interface Planner<Frame = never> {
  /** The settings of this view. The bloom plans again when a setting that was read here changes. */
  readonly settings: BloomState;
  /** The width and the height of the view, in pixels. */
  readonly view: Pair;
  /** The formats that the device can draw to. */
  readonly device: Device;
  /** An input that holds the view before the bloom. A shader reads it with `#include<bloomScene>`. */
  readonly scene: typeof SCENE;
  /**
   * An input that holds the view's depth, if the effect's `readsDepth` returns true. A shader reads it with
   * `#include<bloomDepth>`.
   */
  readonly depth: typeof DEPTH;
  /** Returns an input that holds what the pass with this `keepAs` drew in the view's last frame. */
  history(name: string): History;
  /** The grid that is fine enough for the `glowGrid` of every effect. */
  readonly glowGrid: Pair;
  /** The number of texels beyond the view that a pass has to keep when it draws the glow again. */
  readonly margin: Pair;
  /**
   * Multiply the light that the effect adds by this factor. It is below 1 with the "conserve" composite, where all
   * effects share the same light.
   */
  readonly lightScale: number;
  /** Adds a pass, and returns the target that the pass draws. */
  add<InputName extends string, UniformName extends string>(pass: PassRequest<InputName, UniformName, Frame>): Target;
  /** Makes a step for the bloom's last pass, so the step costs no pass of its own. Return the step from a stage. */
  step<InputName extends string, UniformName extends string>(
    step: StepRequest<InputName, UniformName, Frame>,
  ): CombineStep;
}

/** The light that has passed the threshold, as the `onBright` stage gets it. */
export interface Bright {
  /**
   * The bright pass. It may be packed, so read its colours through `blur`. Its alpha holds the largest channel, and can
   * be read directly.
   */
  readonly target: Target;
  /**
   * It is true while things with a spread of their own are in view. Their light is missing from `target`, but `blur`
   * includes it.
   */
  readonly hasSpreads: boolean;
  /**
   * Adds the passes that blur the light onto a grid, and returns their target. The sigma is in pixels. A sigma of less
   * than one texel flickers.
   */
  blur(label: string, grid: Pair, sigma: number): Target;
}

/**
 * The places in a frame where an effect can add its work, in their order. A view that has no glow leaves out `onBright`
 * and `onGlow`.
 */
export interface Stages {
  /**
   * For an effect that `adapts`. It returns a kept target of bytes, whose first texel holds the stops that are added to
   * the view's exposure. `#include<bloomStops>` gives the format.
   * @internal
   */
  adaptation?(): Target;
  /**
   * Adds passes that read the scene. If it returns a picture of the view's size, the bright pass reads that picture in
   * place of the scene.
   */
  beforeThreshold?(): Target | void;
  /**
   * Returns a target of the same shape, which all later passes read in place of the bright pass's. Things with spreads
   * have bright passes of their own, so it is called for each of those too, with a `spread` above 0.
   * @internal
   */
  replaceBright?(target: Target, spread: number): Target;
  /** Adds passes that read the light which has passed the threshold. */
  onBright?(bright: Bright): void;
  /**
   * Adds passes after the Gaussians, and returns the new glow. `levels` holds the blur of each Gaussian at the usual
   * spread, with the finest first. The glow and the levels may have margins, which `addToGlow` allows for.
   */
  onGlow?(glow: Weighted | null, levels: readonly Weighted[]): Weighted | null;
  /**
   * Returns a step that changes the `scene` or the `glow` of each pixel. The step's function is `PixelLight
   * name(PixelLight light, vec2 uv)`.
   */
  beforeToneMapping?(): CombineStep | void;
  /**
   * Returns a step that changes the pixel that the bloom is about to write. The step's function is `vec4 name(vec4
   * pixel, vec2 uv)`.
   */
  afterToneMapping?(): CombineStep | void;
}

export interface PlanEffect<Frame = never> {
  /**
   * The effect's name, which starts with a small letter. The names of its settings and shaders have to start with it.
   */
  readonly name: string;
  /**
   * Returns whether the effect will read `planner.depth`. The bloom asks in every frame, because it has to keep the
   * depth while the scene is drawn.
   */
  readsDepth?(state: BloomState): boolean;
  /** Returns what the effect needs of the other passes. The bloom asks before it plans anything. */
  needs?(state: BloomState, view: Pair, device: Device): EffectNeeds;
  /**
   * Returns the effect's stages for one view. The bloom calls it for each new plan, so the stages can hand targets to
   * each other in its local variables.
   */
  plan?(planner: Planner<Frame>): Stages;
}

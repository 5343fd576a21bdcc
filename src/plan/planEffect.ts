// The part of an effect that the planner sees. effects/bloomEffect.ts has the whole.
import type { BloomState } from "../settings/types.js";
import type { Pair } from "./grid.js";
import type { PassRequest } from "./passList.js";
import type { DEPTH, History, Resource, SCENE } from "./resources.js";
import type { Shader } from "./shader.js";
import type { CombineStep, Device, Target, Uniform, Weighted } from "./types.js";

export interface EffectNeeds {
  /** The light that it adds to the glow, as a multiple of the bright pass's. With any, it shows without Gaussians. */
  readonly light?: number;
  /** The widest packed cell of the bright pass that it can work from, in pixels. A plain one is half as wide. */
  readonly largestCell?: number;
  /** It redraws the glow, by one bilinear fetch, on a grid at least this fine. The Gaussians allow for that blur. */
  readonly glowGrid?: Pair;
  /** It redraws the glow by a spline. If it is the first to redraw it, the Gaussians leave their last pass to it. */
  readonly enlarges?: boolean;
}

export interface StepRequest<InputName extends string, UniformName extends string, Frame> {
  /** Its source has no `main`, but a function of the shader's name. */
  readonly shader: Shader<InputName, UniformName>;
  readonly inputs: Readonly<Record<NoInfer<InputName>, Resource>>;
  readonly uniforms: Readonly<Record<NoInfer<UniformName>, Uniform<Frame>>>;
}

/** What an effect plans one view with. `Frame` is what its uniforms are given, if they are set each frame. */
export interface Planner<Frame = never> {
  readonly settings: BloomState;
  /** In pixels. */
  readonly view: Pair;
  readonly device: Device;
  readonly scene: typeof SCENE;
  /** Only for an effect whose `readsDepth` says so. */
  readonly depth: typeof DEPTH;
  history(name: string): History;
  /** The grid that meets every effect's `glowGrid`. */
  readonly glowGrid: Pair;
  /** The texels beyond the view that a pass which redraws the glow has to keep. */
  readonly margin: Pair;
  /** What to multiply added light by. It is below 1 with the conserving composite, where all share the same light. */
  readonly lightScale: number;
  /** Adds a pass, and returns its target. */
  add<InputName extends string, UniformName extends string>(pass: PassRequest<InputName, UniformName, Frame>): Target;
  /** Makes a step for the combine, which costs no pass. Return it from a stage. */
  step<InputName extends string, UniformName extends string>(
    step: StepRequest<InputName, UniformName, Frame>,
  ): CombineStep;
}

/** The light that has passed the threshold. */
export interface Bright {
  /** It may be packed, so read it through `blur` unless its alpha, which is its largest channel, will do. */
  readonly target: Target;
  /** Things with spreads of their own are in view. Their light is not in `target`, but `blur` has it. */
  readonly hasSpreads: boolean;
  /** Adds the passes that blur it onto this grid, by this sigma in pixels. A sigma under one texel flickers. */
  blur(label: string, grid: Pair, sigma: number): Target;
}

/** An effect's places in a frame, in their order. Those from the bright pass to the glow need a view that glows. */
export interface Stages {
  /**
   * For an effect that `adapts`. It returns a kept target of bytes, whose first texel holds the stops that are added to
   * the view's exposure. `#include<bloomStops>` gives the format.
   * @internal
   */
  adaptation?(): Target;
  /** It may return a picture of the view's size, which the bright pass then reads in place of the scene. */
  beforeThreshold?(): Target | void;
  /**
   * Returns a target of the same shape, which all later passes read in place of the bright pass's. Things with spreads
   * have bright passes of their own, so it is called for each of those too, with a `spread` above 0.
   * @internal
   */
  replaceBright?(target: Target, spread: number): Target;
  onBright?(bright: Bright): void;
  /**
   * Returns the new glow. `levels` holds each Gaussian's blur at the usual spread, finest first.
   * They and the glow may have margins, which
   * `addToGlow` allows for.
   */
  onGlow?(glow: Weighted | null, levels: readonly Weighted[]): Weighted | null;
  /** The step's function is `PixelLight name(PixelLight light, vec2 uv)`, which has a `scene` and a `glow`. */
  beforeToneMapping?(): CombineStep | void;
  /** The step's function is `vec4 name(vec4 pixel, vec2 uv)`, on what the bloom is about to write. */
  afterToneMapping?(): CombineStep | void;
}

export interface PlanEffect<Frame = never> {
  readonly name: string;
  /** Whether it will read `planner.depth`. Asked every frame, since depth has to be caught as the scene is drawn. */
  readsDepth?(state: BloomState): boolean;
  /** Asked before anything is planned. */
  needs?(state: BloomState, view: Pair, device: Device): EffectNeeds;
  /** Called for each new plan, so the stages can pass targets on to each other in its variables. */
  plan?(planner: Planner<Frame>): Stages;
}

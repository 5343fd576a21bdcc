// The part of an effect that the planner sees. effects/bloomEffect.ts has the whole.
import type { BloomState } from "../settings/types.js";
import type { Pair } from "./grid.js";
import type { PassRequest } from "./passList.js";
import type { Device, Target, Weighted } from "./types.js";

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

/** What an effect adds its passes with. */
export interface Planner {
  readonly settings: BloomState;
  /** In pixels. */
  readonly view: Pair;
  readonly device: Device;
  /** The bright pass's result. It may be packed, so read it through `blur` unless its alpha will do. */
  readonly bright: Target;
  /** The grid that meets every effect's `glowGrid`. */
  readonly glowGrid: Pair;
  /** The texels beyond the view that a pass which redraws the glow has to keep. */
  readonly margin: Pair;
  /** What to multiply added light by. It is below 1 with the conserving composite, where all share the same light. */
  readonly lightScale: number;
  /** Adds a pass, and returns its target. */
  add<Input extends string, Uniform extends string>(pass: PassRequest<Input, Uniform>): Target;
  /** The bright pass on this grid, blurred by this sigma in pixels. A sigma under one texel flickers. */
  blur(label: string, grid: Pair, sigma: number): Target;
}

/**
 * Adds the passes that follow the Gaussians, and returns the new glow.
 * `levels` holds each blur, finest first. They and the glow may have margins, which `addToGlow` allows for.
 */
export type AfterGaussians = (glow: Weighted | null, levels: readonly Weighted[]) => Weighted | null;

export interface PlanEffect {
  readonly name: string;
  /** Asked before anything is planned. */
  needs?(state: BloomState, view: Pair, device: Device): EffectNeeds;
  /** Adds the passes that follow the bright pass. It may return a function that goes on after the Gaussians. */
  addPasses?(planner: Planner): AfterGaussians | void;
}

// What a run measured, as plain data. Every sample is kept: the report does the statistics.
import type { CrowdKind } from "./crowds.js";
import type { PlanCost } from "../dist/plan/types.js";
import type { Contender, Peer, Size } from "./options.js";

export type ClockName = "wall" | "gpu";

export interface Environment {
  readonly renderer: string;
  readonly software: boolean;
  readonly browser: string;
  readonly cores: number;
  /** The clock of the WebGL2 timings. */
  readonly clock: ClockName;
}

/** Milliseconds a frame, one entry a round. */
export interface Timing {
  readonly with: readonly number[];
  readonly without: readonly number[];
}

export interface Counts {
  /** Draws after the scene's own, so with the one that tone-maps. */
  readonly passes: number;
  /**
   * Render targets held, less those held without bloom: negative if the scene's own has shrunk by more.
   * Unknown where frames share a context.
   */
  readonly bytes?: number;
  /** Only our bloom tells this. */
  readonly plan?: PlanCost;
}

export interface Cost {
  readonly size: Size;
  readonly timing: Timing;
  /** Counted on WebGL2 only. */
  readonly counts?: Counts;
}

export type Costs<Name extends string> = (Cost & { readonly name: Name })[];

export type Scaling = "default" | "doubleSize";
export type Variant = "default" | "black" | "full" | "fullKawase" | "starburst" | "dark" | "darkSkipped";

export interface LookCost extends Cost {
  readonly name: string;
  /** Set if it differs from the defaults in this alone. */
  readonly kernelSize?: number;
}

export type Lens = "default" | "ghosts" | "glare256" | "glare" | "glareWide";
export type GamePart = "default" | "autoExposure" | "persistence" | "agx" | "game";
export type ProfiledFrame = "baseline" | "fast" | "narrowKernel" | Lens;

export interface ProfiledPass {
  readonly label: string;
  readonly output: Size;
  /** Per pixel of the view. */
  readonly fetchesPerPixel?: number;
  readonly times: readonly number[];
}

export interface Steadiness {
  readonly name: Contender;
  /** The range of the total glow over its greatest value: 1 means that it blinks off. */
  readonly flicker: number;
  /** Pixels. */
  readonly shift: number;
  /** The largest radius over the smallest, less 1. */
  readonly drift: number;
  readonly spoiled: number;
  /** False if the scene's target turned the NaN into a number, so that the bloom never saw it. */
  readonly nanReachedBloom: boolean;
}

export type CrowdGlow = "dropIn" | "twoSpreads" | "ourLayer" | "glowLayer";

/** What a glow adds to a scene of many meshes. */
export interface CrowdCost extends Cost {
  readonly name: CrowdGlow;
  readonly kind: CrowdKind;
  /** JavaScript alone. */
  readonly script: Timing;
  readonly addedDraws: number;
  readonly addedBytes: number;
}

export type GrowthJob = "strengths" | "links" | "volumes";

/** Milliseconds for `count` things and for ten times as many, one entry a round. */
export interface Growth {
  readonly name: GrowthJob;
  readonly count: number;
  readonly few: readonly number[];
  readonly many: readonly number[];
}

export interface SectionResults {
  compare: Costs<Contender>;
  webgpu: Costs<Contender>;
  looks: { readonly ours: readonly LookCost[]; readonly peers: Costs<Peer> };
  scaling: Costs<Scaling>;
  variants: Costs<Variant>;
  profile: {
    readonly size: Size;
    readonly frames: readonly { readonly name: ProfiledFrame; readonly passes: readonly ProfiledPass[] }[];
  };
  javascript: Costs<Contender | "volumes" | "fit">;
  steadiness: { readonly size: Size; readonly blooms: readonly Steadiness[] };
  emitters: CrowdCost[];
  growth: Growth[];
  lenses: { readonly costs: Costs<Lens | Contender>; readonly profile: SectionResults["profile"] };
  /** "msaa" is our bloom in a frame with four samples. */
  edges: Costs<Contender | "msaa">;
  game: Costs<GamePart>;
}

/** Of one renderer. */
export interface Results extends Partial<SectionResults> {
  readonly environment: Environment;
  /** One message for each section that could not finish. */
  readonly failures: string[];
}

/** One for each renderer. */
export type Runs = readonly Results[];

import type { Rgb } from "../settings/schema.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `packed` is four 32-bit floats that hold a colour and where in the texel each channel's light lies. */
export type TargetFormat = "half" | "packed" | "byte";

export interface Target extends Size {
  readonly format: TargetFormat;
}

/** What the device can render to. */
export interface Device {
  readonly halfFloat: boolean;
  readonly packed: boolean;
}

export type PassShader =
  | "bright"
  | "brightPacked"
  | "gather"
  | "blur"
  | "kawase"
  | "merge"
  | "rayProject"
  | "rayStreak"
  | "rayMerge"
  | "probe";

export type Vec4 = readonly [number, number, number, number];

export interface Pass {
  readonly label: string;
  readonly shader: PassShader;
  /** None for the bright pass, which reads the scene. */
  readonly inputs: readonly Target[];
  /** Passes that name the same object share a texture. */
  readonly output: Target;
  readonly uniforms: Readonly<Record<string, Vec4>>;
  /** Texture fetches over the whole pass. */
  readonly fetches: number;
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
  /** What the combine adds, and what it multiplies that by. Null when nothing glows. */
  readonly glow: { readonly target: Target; readonly weight: Rgb } | null;
  readonly cost: PlanCost;
}

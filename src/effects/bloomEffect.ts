import type { Shader } from "../plan/shader.js";
import type { RenderEffect } from "../render/renderEffect.js";
import type { SettingSpec } from "../settings/specs.js";
import type { BloomState } from "../settings/types.js";

/**
 * All that the bloom knows of an effect. docs/architecture.md walks through one.
 * `needs` and `addPasses` are in plan/planEffect.ts; `combine` and `watchView` in render/renderEffect.ts.
 */
export interface BloomEffect extends RenderEffect {
  /** They become properties of every bloom, and are validated, saved, blended and shown like the others. */
  readonly settings: Readonly<Record<string, SettingSpec>>;
  /** The shaders of its passes, to be compiled ahead. */
  readonly shaders?: readonly Shader[];
  /** Asked every frame. An effect also stays off while one of its textures is loading, or has failed. */
  isOn(state: BloomState): boolean;
}

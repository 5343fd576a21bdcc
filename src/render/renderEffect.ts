// The part of an effect that the renderer sees. effects/bloomEffect.ts has the whole.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { PlanEffect } from "../plan/planEffect.js";
import type { Shader } from "../plan/shader.js";
import type { Size } from "../plan/types.js";
import type { BloomState, TextureSettingName } from "../settings/types.js";

/** What an effect may read of the frame that is being drawn. */
export interface EffectFrame {
  readonly state: BloomState;
  /** The view, in pixels. */
  readonly scene: Size;
  readonly textures: { get(name: TextureSettingName, state: BloomState): BaseTexture | null };
}

/** A change to the glow, pixel by pixel, in the combine. It costs no pass. */
export interface CombineStep {
  /** Its source has no `main`, but a function of the shader's name: `vec3 name(vec3 glow, vec2 uv)`. */
  readonly shader: Shader<never>;
  /** Sets the shader's uniforms. It runs every frame, so it should allocate nothing. */
  bind(effect: Effect, frame: EffectFrame): void;
}

/** What an effect remembers of one view, from frame to frame. It is dropped when the effect or the view goes. */
export interface ViewWatcher {
  /** After each pass that the effect added. Returning false ends this frame's passes, and the view has no glow. */
  afterPass(output: RenderTargetWrapper): boolean;
  /** When the frame has been submitted. Targets that were drawn in it still exist. */
  endFrame(): void;
}

export interface RenderEffect extends PlanEffect {
  readonly combine?: CombineStep;
  watchView?(engine: AbstractEngine): ViewWatcher;
}

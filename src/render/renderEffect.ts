// The part of an effect that the renderer sees. effects/bloomEffect.ts has the whole.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { Matrix } from "@babylonjs/core/Maths/math.vector.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { PlanEffect } from "../plan/planEffect.js";
import type { Size } from "../plan/types.js";
import type { BloomState, TextureSettingName } from "../settings/types.js";

/** Tells an effect about the frame that one view is drawing. A view has the same object in all of its frames. */
export interface EffectFrame<State = unknown> {
  /** The settings that are in force for this view, with its volumes applied. */
  readonly settings: BloomState;
  /** The size of the view, in pixels. */
  readonly size: Size;
  /** The view's camera. It is null for a render target texture that has no camera. */
  readonly camera: Camera | null;
  /**
   * The projection that the view was drawn with. Do not ask the camera for it, because the camera would fit its answer
   * to the target of the pass.
   */
  readonly projection: Matrix | null;
  /** The exposure of the scene's image processing, without the stops that the bloom adds. */
  readonly sceneExposure: number;
  /** The colour that `planner.scene` holds where nothing was drawn, or null if it is not known. */
  readonly clearedColor: Color4 | null;
  /** The seconds since the bloom's first frame, by the clock that volumes fade by. */
  readonly time: number;
  /**
   * The seconds since the effect's last frame in this view. In the effect's first frame, it is the length of one frame.
   */
  readonly deltaTime: number;
  /** The object that `createViewState` has made for this view. */
  readonly viewState: State;
  /**
   * The target of the pass that is drawn next. An `OwnTexture` may use it as scratch space.
   * @internal
   */
  readonly nextTarget: RenderTargetWrapper;
  /**
   * Null while it loads, and if it has failed.
   * @internal
   */
  texture(setting: TextureSettingName): BaseTexture | null;
  /**
   * Returns whether the history of this name holds the view's last frame. If it does not, its content is undefined. A
   * history is missing in the first frame, and after a resize, a lost context, `forgetHistory`, or a frame that left
   * its pass out.
   */
  hasHistory(name: string): boolean;
  /** Drops the effect's histories in this view, as a cut needs. Call it from `beginFrame`, or between frames. */
  forgetHistory(): void;
}

/** What an effect may ask of one of its views between frames. */
export interface EffectView extends Pick<EffectFrame, "camera" | "forgetHistory"> {
  /** What the pass with that `keepAs` drew last. Null if it has not been drawn, or has been forgotten since. */
  latest(name: string): RenderTargetWrapper | null;
}

/**
 * What an effect remembers about one view. It lives from the effect's first frame in the view until the effect or the
 * view goes.
 */
export interface ViewState {
  /** The bloom calls this before any of the view's passes. */
  beginFrame?(frame: EffectFrame): void;
  /**
   * The bloom calls this after each pass that the effect has added. Return false to end this frame's passes, which
   * leaves the view without a glow.
   */
  afterPass?(output: RenderTargetWrapper): boolean;
  /** The bloom calls this when the scene's frame has been submitted. The targets of that frame still exist. */
  endFrame?(): void;
  /** The bloom calls this once, between frames. */
  dispose?(): void;
}

export interface RenderEffect<State extends ViewState | undefined = ViewState | undefined> extends PlanEffect<
  EffectFrame<State>
> {
  /** It sets the exposure, in the stage `adaptation`. The bloom has to know that before the scene is drawn. */
  readonly adapts?: boolean;
  /** Only the first eye of a rig draws its passes. The others read the targets that it keeps. */
  readonly isSharedByEyes?: boolean;
  createViewState?(scene: Scene): State;
}

export function anyAdapts(effects: readonly RenderEffect[]): boolean {
  for (let i = 0; i < effects.length; i++) if (effects[i].adapts) return true;
  return false;
}

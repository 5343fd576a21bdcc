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

/** What an effect knows of the frame that one view is drawing. It is the same object in each of that view's frames. */
export interface EffectFrame<State = unknown> {
  /** Those in force for this view, with its volumes. */
  readonly settings: BloomState;
  /** In pixels. */
  readonly size: Size;
  /** Null for a render target texture that has none. */
  readonly camera: Camera | null;
  /** What the view was drawn with. Do not ask the camera, which would fit its answer to the target of the pass. */
  readonly projection: Matrix | null;
  /** That of the scene's image processing, without what the bloom adds to it. */
  readonly sceneExposure: number;
  /** What `planner.scene` holds where nothing was drawn, if that is known. */
  readonly clearedColor: Color4 | null;
  /** The seconds since the bloom's first frame, by the clock that volumes fade by. */
  readonly time: number;
  /** The seconds since the effect's last frame in this view. In its first, they are those of one frame. */
  readonly deltaTime: number;
  /** What `createViewState` has made for this view. */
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
   * Whether the history of that name holds the view's last frame. If not, it holds anything. It does not in the first
   * frame, after a change of its size, a lost context or `forgetHistory`, and after a frame that left its pass out.
   */
  hasHistory(name: string): boolean;
  /** For a cut. Call it from `beginFrame`, or between frames. */
  forgetHistory(): void;
}

/** What an effect may ask of one of its views between frames. */
export interface EffectView extends Pick<EffectFrame, "camera" | "forgetHistory"> {
  /** What the pass with that `keepAs` drew last. Null if it has not been drawn, or has been forgotten since. */
  latest(name: string): RenderTargetWrapper | null;
}

/** What an effect remembers of one view. It lives from the first frame there until the effect or the view goes. */
export interface ViewState {
  /** Before any of the view's passes. */
  beginFrame?(frame: EffectFrame): void;
  /** After each pass that the effect added. Returning false ends this frame's passes, and the view has no glow. */
  afterPass?(output: RenderTargetWrapper): boolean;
  /** When the scene's frame has been submitted. Targets that were drawn in it still exist. */
  endFrame?(): void;
  /** It is called once, between frames. */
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

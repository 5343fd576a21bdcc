import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Shader } from "../plan/shader.js";
import type { Device } from "../plan/types.js";
import type { EffectView, RenderEffect, ViewState } from "../render/renderEffect.js";
import type { SettingSpec } from "../settings/specs.js";
import type { BloomOptions, BloomState, TextureInput } from "../settings/types.js";

/** The bloom that an effect is drawn for. */
export interface EffectHost {
  readonly scene: Scene;
  readonly device: Device;
  /** The user's own, before volumes. */
  readonly settings: { readonly state: BloomState };
  readonly onDisposeObservable: Observable<void>;
  /** The views that the effect of this name is on in: all, or those of one camera or rig. */
  viewsOf(effect: string, camera?: Camera): EffectView[];
  warnOnce(message: string): void;
}

/** The methods that effects have given every bloom. Each effect adds its own by augmenting this module. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface EffectMethods {}

/**
 * All that the bloom knows of an effect. docs/reference/effects.md walks through one.
 * `needs`, `readsDepth` and `plan` are in plan/planEffect.ts, and `createViewState` is in render/renderEffect.ts.
 */
export interface BloomEffect<State extends ViewState | undefined = ViewState | undefined> extends RenderEffect<State> {
  /**
   * Within a stage, effects take their turns from the lowest order to the highest, and then by name. The default is 0.
   */
  readonly order?: number;
  /**
   * The effect's settings, from `settingsIn`. They become properties of every bloom, which validates, saves, blends and
   * shows them like its own.
   */
  readonly settings: Readonly<Record<string, SettingSpec>>;
  /** The shaders of the effect's passes. The bloom compiles them ahead, so that no frame waits for them. */
  readonly shaders?: readonly Shader[];
  /**
   * Returns whether the effect is on. The bloom asks in every frame. An effect also stays off while one of its textures
   * is loading or has failed.
   */
  isOn(state: BloomState, device: Device): boolean;
  /** They become methods of every bloom, which passes itself on as their first argument. */
  readonly methods?: Readonly<Record<string, (host: EffectHost, ...values: never[]) => unknown>>;
  /**
   * For an effect that loads its own textures. Asked every frame while it is on, it gives what to draw in the effect's
   * place, or null for nothing. Plans are made again when it gives another object.
   */
  load?(state: BloomState, host: EffectHost): RenderEffect | null;
  /** With `load`: lets the panels try a picture before they set it. It rejects with what is wrong with "it". */
  tryPicture?(input: NonNullable<TextureInput>, scene: Scene, signal: AbortSignal): Promise<void>;
  /** With `load`: its own limit on a picture's side, in pixels. Stored pictures are checked against it. */
  readonly largestPictureSide?: number;
  /** Looks for the panels' menu. */
  readonly presets?: Readonly<Record<string, BloomOptions>>;
}

import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { Matrix } from "@babylonjs/core/Maths/math.vector.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { TRANSPARENT_BLACK } from "../babylon/chain/canvas.js";
import type { Input } from "../plan/resources.js";
import type { Pass, Size } from "../plan/types.js";
import type { BloomState, TextureSettingName } from "../settings/types.js";
import type { Frame } from "./frame.js";
import type { HistoryTarget } from "./historyTarget.js";
import type { PassRunner } from "./passRunner.js";
import type { EffectFrame, EffectView, RenderEffect, ViewState } from "./renderEffect.js";

const forget = (history: HistoryTarget): void => history.forget();

function beginHistoryFrame(this: PassRunner, history: HistoryTarget): void {
  history.beginFrame(this);
}

/** One effect in one view: its state and its histories, and the `EffectFrame` that it is shown. */
export class EffectInView implements EffectFrame, EffectView {
  public readonly isSharedByEyes: boolean;
  public readonly viewState: ViewState | undefined;
  public readonly histories = new Map<string, HistoryTarget>();
  /** What the `OwnTexture` inputs of its passes have given for this frame. */
  public readonly ownTextures = new WeakMap<Input, InternalTexture>();
  public camera: Camera | null = null;
  public deltaTime = 0;
  public nextTarget!: RenderTargetWrapper;
  #frame!: Frame;
  #lastTime = NaN;

  public constructor(effect: RenderEffect, scene: Scene) {
    this.isSharedByEyes = effect.isSharedByEyes ?? false;
    this.viewState = effect.createViewState?.(scene);
  }

  public get settings(): BloomState {
    return this.#frame.state;
  }

  public get size(): Size {
    return this.#frame.scene;
  }

  public get sceneExposure(): number {
    return this.#frame.sceneExposure;
  }

  public get clearedColor(): Color4 | null {
    return this.#frame.isOverlay ? TRANSPARENT_BLACK : this.#frame.cleared;
  }

  public get projection(): Matrix | null {
    return this.#frame.projection;
  }

  public get time(): number {
    return this.#frame.time;
  }

  public texture(setting: TextureSettingName): BaseTexture | null {
    return this.#frame.textures.get(setting, this.settings);
  }

  public hasHistory(name: string): boolean {
    return this.histories.get(name)?.isValid ?? false;
  }

  public latest(name: string): RenderTargetWrapper | null {
    const history = this.histories.get(name);
    return history?.isDrawn ? history.current : null;
  }

  public forgetHistory(): void {
    this.histories.forEach(forget);
  }

  public beginFrame(frame: Frame, runner: PassRunner): void {
    this.#frame = frame;
    this.camera = frame.camera;
    this.deltaTime = Number.isNaN(this.#lastTime) ? frame.frameSeconds : frame.time - this.#lastTime;
    this.#lastTime = frame.time;
    this.histories.forEach(beginHistoryFrame, runner);
    this.viewState?.beginFrame?.(this);
  }

  /** Calls a function of a plan. The planner knows no engine, so the plan's types do not name this frame's. */
  public evaluate<Result>(ofFrame: (frame: never) => Result): Result {
    return ofFrame(this as never);
  }

  /** Lets the effect draw the textures that it keeps itself. */
  public beforePass({ inputs }: Pass, target: RenderTargetWrapper): void {
    this.nextTarget = target;
    for (const name in inputs) {
      const input = inputs[name];
      if ("textureFor" in input) this.ownTextures.set(input, this.evaluate(input.textureFor) as InternalTexture);
    }
  }

  /** Returns whether the view's passes go on. */
  public afterPass({ keepAs }: Pass, target: RenderTargetWrapper): boolean {
    if (keepAs) this.histories.get(keepAs)!.isDrawn = true;
    return this.viewState?.afterPass?.(target) ?? true;
  }

  public dispose(): void {
    for (const history of this.histories.values()) history.dispose();
    this.histories.clear();
    this.viewState?.dispose?.();
  }
}

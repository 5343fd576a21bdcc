import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { EffectSelector } from "../../effects/effectSelector.js";
import type { RenderEffect } from "../../render/renderEffect.js";
import { cloneState, sameState } from "../../settings/state.js";
import type { BloomState } from "../../settings/types.js";
import type { BloomLook } from "./bloomLook.js";

/** WebGPU's snapshot rendering replays recorded passes, so it must record again whenever ours change. */
export class SnapshotGuard {
  readonly #scene: Scene;
  readonly #look: BloomLook;
  readonly #effects: EffectSelector;
  readonly #recorded = new Map<Camera, { state: BloomState; effects: readonly RenderEffect[] }>();

  public constructor(scene: Scene, look: BloomLook, effects: EffectSelector) {
    this.#scene = scene;
    this.#look = look;
    this.#effects = effects;
  }

  /** Makes the next check record again, for a change that the states do not show, such as a mesh's strength. */
  public invalidate(): void {
    this.#recorded.clear();
  }

  public forgetDisposedCameras(): void {
    for (const camera of this.#recorded.keys()) if (camera.isDisposed()) this.#recorded.delete(camera);
  }

  public check(): void {
    const { cameras } = this.#scene;
    if (!this.#scene.getEngine().snapshotRendering) return;
    for (let i = 0; i < cameras.length; i++) {
      const state = this.#look.stateFor(cameras[i]);
      const effects = this.#effects.select(state);
      const recorded = this.#recorded.get(cameras[i]);
      if (recorded?.effects === effects && sameState(recorded.state, state)) continue;
      this.#recorded.set(cameras[i], { state: cloneState(state), effects });
      this.recordAgain();
    }
  }

  public recordAgain(): void {
    const engine = this.#scene.getEngine() as WebGPUEngine;
    if (engine.snapshotRendering) engine.snapshotRenderingReset();
  }
}

import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { RenderEffect } from "../../render/renderEffect.js";
import { cloneState, sameState } from "../../settings/state.js";
import type { BloomState } from "../../settings/types.js";

/** What decides a camera's passes and their uniforms. */
interface LookSource {
  stateFor(camera: Camera): BloomState;
  effectsFor(state: BloomState): readonly RenderEffect[];
}

/** WebGPU's snapshot rendering replays recorded passes, so it must record again whenever ours change. */
export class SnapshotGuard {
  readonly #scene: Scene;
  readonly #source: LookSource;
  readonly #recorded = new Map<Camera, { state: BloomState; effects: readonly RenderEffect[] }>();

  public constructor(scene: Scene, source: LookSource) {
    this.#scene = scene;
    this.#source = source;
  }

  /** Makes the next check record again, for a change that the states do not show, such as a mesh's strength. */
  public invalidate(): void {
    this.#recorded.clear();
  }

  public check(): void {
    const { cameras } = this.#scene;
    if (!this.#scene.getEngine().snapshotRendering) return;
    for (let i = 0; i < cameras.length; i++) {
      const state = this.#source.stateFor(cameras[i]);
      const effects = this.#source.effectsFor(state);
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

import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import { cloneState, sameState } from "../../settings/state.js";
import type { BloomState } from "../../settings/types.js";
import type { BloomCore } from "./bloomCore.js";

/** WebGPU's snapshot rendering replays recorded passes, so it has to record again before a frame in which ours differ. */
export class SnapshotGuard {
  readonly #recorded = new Map<Camera, { state: BloomState; hasDirt: boolean }>();

  public constructor(private readonly core: BloomCore) {
    core.onChangedObservable.add(() => this.#recorded.clear());
  }

  public check(): void {
    const { scene } = this.core;
    if (!scene.getEngine().snapshotRendering) return;
    for (let i = 0; i < scene.cameras.length; i++) {
      const state = this.core.stateFor(scene.cameras[i]);
      const hasDirt = this.core.isActive && this.core.isDirtReady(state);
      const recorded = this.#recorded.get(scene.cameras[i]);
      if (recorded?.hasDirt === hasDirt && sameState(recorded.state, state)) continue;
      this.#recorded.set(scene.cameras[i], { state: cloneState(state), hasDirt });
      this.reset();
    }
  }

  public reset(): void {
    const engine = this.core.scene.getEngine() as WebGPUEngine;
    if (engine.snapshotRendering) engine.snapshotRenderingReset();
  }
}

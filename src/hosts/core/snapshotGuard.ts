import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { emissionPeakOf } from "../../babylon/secondDraw/materials.js";
import type { EffectSelector } from "../../effects/effectSelector.js";
import type { RenderEffect } from "../../render/renderEffect.js";
import { cloneState, sameState } from "../../settings/state.js";
import type { BloomState } from "../../settings/types.js";
import type { BloomLook } from "./bloomLook.js";

/** 0 for no emission, 1 for one up to white, and 2 for more. */
const emissionLevelOf = (material: Material): number => Math.min(Math.ceil(emissionPeakOf(material)), 2);

/** WebGPU's snapshot rendering replays recorded passes, so it must record again whenever ours change. */
export class SnapshotGuard {
  readonly #scene: Scene;
  readonly #look: BloomLook;
  readonly #effects: EffectSelector;
  readonly #recorded = new Map<Camera, { state: BloomState; effects: readonly RenderEffect[] }>();
  #recordedLevels: WeakMap<Material, number> | undefined;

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
    if (this.#look.shown.demands.hasEmitters && this.#hasEmissionChanged()) this.invalidate();
    for (let i = 0; i < cameras.length; i++) {
      const state = this.#look.stateFor(cameras[i]);
      const effects = this.#effects.select(state);
      const recorded = this.#recorded.get(cameras[i]);
      if (recorded?.effects === effects && sameState(recorded.state, state)) continue;
      this.#recorded.set(cameras[i], { state: cloneState(state), effects });
      this.recordAgain();
    }
    if (!this.#recordedLevels && this.#look.shown.demands.hasEmitters) this.#hasEmissionChanged();
  }

  public recordAgain(): void {
    const engine = this.#scene.getEngine() as WebGPUEngine;
    if (engine.snapshotRendering) engine.snapshotRenderingReset();
    this.#recordedLevels = undefined;
  }

  /** A material that starts to emit needs a draw that was not recorded, and one that passes white needs more bits. */
  #hasEmissionChanged(): boolean {
    const { materials } = this.#scene;
    const levels = (this.#recordedLevels ??= new WeakMap());
    // A fast snapshot would keep the very emission that it was recorded with.
    const replaysUniforms = this.#scene.getEngine().snapshotRenderingMode === Constants.SNAPSHOTRENDERING_FAST;
    let hasChanged = false;
    for (let i = 0; i < materials.length; i++) {
      const level = emissionLevelOf(materials[i]);
      if (!levels.has(materials[i])) levels.set(materials[i], level);
      hasChanged ||= replaysUniforms ? level !== levels.get(materials[i]) : level > levels.get(materials[i])!;
    }
    return hasChanged;
  }
}

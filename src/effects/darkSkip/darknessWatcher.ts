import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { readWithoutWaiting } from "../../babylon/internals.js";

/** Whether a view held no bright pixel, as of the latest probe that has come back from the GPU. */
export class DarkWatch {
  public isDark = false;
  #reading = false;

  /** Call when the frame is over: WebGPU has submitted the probe by then. */
  public read(engine: AbstractEngine, probe: RenderTargetWrapper): void {
    // A recorded WebGPU frame must keep its list of passes, and a read would add one.
    if (this.#reading || engine.snapshotRendering) return;
    this.#reading = true;
    void readWithoutWaiting(engine, probe)
      // A lost context answers nothing, and glow is the safe guess.
      .catch(() => null)
      .then((pixels) => {
        this.isDark = pixels?.every((value) => value === 0) ?? false;
        this.#reading = false;
      });
  }
}

import type { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { DrawnGroup } from "./drawnGroup.js";

const SNAPSHOT_FAST = 1;

/**
 * WebGPU's fast snapshots replay recorded draws pass by pass, and no rendering group is drawn. So each change of
 * target that was made from a group has to be made again, at the same place in the frame.
 */
export class SnapshotReplay {
  readonly #scene: Scene;
  /** By a view's renderer, or else by its camera. */
  readonly #views = new Map<object, { steps: (() => void)[]; observer: { remove(): void } }>();
  #steps: (() => void)[] = [];

  public constructor(scene: Scene) {
    this.#scene = scene;
  }

  public beginView({ renderer, camera }: DrawnGroup): void {
    const scene = this.#scene;
    const engine = scene.getEngine();
    const steps: (() => void)[] = (this.#steps = []);
    const drawn = (renderer?.onFastPathRenderObservable ?? scene.onAfterDrawPhaseObservable) as Observable<unknown>;
    const observer = drawn.add(() => {
      const isReplay = engine.snapshotRendering && engine.snapshotRenderingMode === SNAPSHOT_FAST;
      if (isReplay && (renderer || scene.activeCamera === camera)) for (const step of steps) step();
    });
    this.#views.get(renderer ?? camera)?.observer.remove();
    this.#views.set(renderer ?? camera, { steps, observer });
  }

  public record(step: () => void): void {
    this.#steps.push(step);
  }

  public clear(): void {
    this.#views.forEach(({ observer }) => observer.remove());
    this.#views.clear();
  }
}

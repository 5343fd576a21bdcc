import type { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { isReplaying } from "../internals.js";
import type { DrawnGroup } from "./drawnGroup.js";

/** The layers that were bound while a view was interrupted once: the format of each, by its name. */
export type LayerBindings<Format> = Partial<Record<string, Format>>;

interface Recording<Format> {
  readonly bindings: LayerBindings<Format>[];
  readonly observers: { remove(): void }[];
  /** How many have been made again in this frame. It is -1 until the view has begun. */
  played: number;
}

const NO_TARGETS = {};

/**
 * A WebGPU snapshot replays its recorded draws pass by pass, whatever a frame asks for. So each frame has to bind the
 * targets that the recorded one did: also when its emitters have changed, and when it draws no rendering group at all.
 */
export class SnapshotReplay<Format> {
  readonly #scene: Scene;
  readonly #finishView: (drawn: DrawnGroup, hasBegun: boolean) => void;
  /** By a view's renderer, or else by its camera. */
  readonly #recordings = new Map<object, Recording<Format>>();
  #current: Recording<Format> | undefined;
  #recordedFrame = -1;

  /** @param finishView Interrupts the view for as long as `hasMore`. */
  public constructor(scene: Scene, finishView: (drawn: DrawnGroup, hasBegun: boolean) => void) {
    this.#scene = scene;
    this.#finishView = finishView;
  }

  public get isPlaying(): boolean {
    return isReplaying(this.#scene.getEngine());
  }

  public get hasMore(): boolean {
    return this.#current!.played < this.#current!.bindings.length;
  }

  public beginView(drawn: DrawnGroup): void {
    const key = drawn.renderer ?? drawn.camera;
    const frame = this.#scene.getFrameId();
    if (!this.isPlaying && this.#recordings.size > 0 && frame !== this.#recordedFrame) this.clear();
    if (!this.isPlaying && this.#scene.getEngine().snapshotRendering && !this.#recordings.has(key)) {
      this.#recordings.set(key, this.#record({ ...drawn }));
      this.#recordedFrame = frame;
    }
    this.#current = this.#recordings.get(key);
    if (this.#current) this.#current.played = this.isPlaying ? 0 : -1;
  }

  /** The one to make again, or an empty one to fill in. Without a snapshot there is none. */
  public nextBindings(): LayerBindings<Format> | null {
    const recording = this.#current;
    if (this.isPlaying) return recording?.bindings[recording.played++] ?? NO_TARGETS;
    return recording ? recording.bindings[recording.bindings.push({}) - 1] : null;
  }

  public clear(): void {
    for (const { observers } of this.#recordings.values()) for (const observer of observers) observer.remove();
    this.#recordings.clear();
  }

  #record(drawn: DrawnGroup): Recording<Format> {
    const { renderer, camera } = drawn;
    const ends = renderer
      ? [renderer.onFastPathRenderObservable, renderer.onAfterRenderingManagerRenderObservable]
      : [this.#scene.onAfterDrawPhaseObservable];
    const finish = (): void => {
      if (!this.isPlaying || (!renderer && this.#scene.activeCamera !== camera)) return;
      this.#finishView(drawn, recording.played >= 0);
      recording.played = -1;
    };
    // A texture finishes its post-processes in an observer of its own.
    const observers = (ends as Observable<unknown>[]).map((end) => end.add(finish, undefined, true)!);
    const recording: Recording<Format> = { bindings: [], observers, played: -1 };
    return recording;
  }
}

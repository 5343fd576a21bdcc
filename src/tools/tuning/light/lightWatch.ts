import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { asPostProcess, camerasOf } from "../bloom.js";
import type { Tuner } from "../tuner.js";
import { findingsOf } from "./diagnosis.js";
import type { Finding } from "./findings.js";
import { LightMeter, type Reading } from "./lightMeter.js";
import { markPoint, pickPoint, viewAt, type CanvasPoint, type Picked } from "./picking.js";
import type { SpotLight } from "./readings.js";

const PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 2000;
const MOST_TIME_FOR_RAYS = 0.02;
const MOST_TIME_FOR_FINDINGS = 0.1;

export interface PointReading {
  readonly at: CanvasPoint;
  readonly mesh: AbstractMesh | null;
  /** Until a frame has been measured, none. */
  readonly light?: SpotLight;
}

/** What a panel shows of the light. It measures only between `start` and its signal. */
export class LightWatch {
  public reading: Reading | null = null;
  public findings: readonly Finding[] = [];
  public point: PointReading | undefined;
  readonly #tuner: Tuner;
  #picked: Picked | null = null;
  /** A ray through a heavy scene is slow, so it is cast less often there. */
  #nextPickAt = 0;
  /** The search for a remedy is slow too. */
  #pauseEndsAt = 0;
  #ring: HTMLElement | undefined;
  #waiting: AbortController | undefined;

  public constructor(tuner: Tuner) {
    this.#tuner = tuner;
  }

  public get isDrawn(): boolean {
    return !this.findings.some(({ isNotDrawn }) => isNotDrawn);
  }

  public covers(at: CanvasPoint): boolean {
    return viewAt(this.#tuner.bloom, at) !== undefined;
  }

  public pick(at: CanvasPoint | undefined): void {
    if (at && !this.covers(at)) throw new Error("That point is outside the bloom's view.");
    this.#picked = at ? pickPoint(this.#tuner.bloom, at) : null;
    this.point = at && { at, mesh: this.#picked!.mesh };
    this.#waiting?.abort();
    this.#showRing(true);
    this.#tuner.notify();
  }

  public start(signal: AbortSignal): void {
    const { core, scene } = this.#tuner;
    // The bloom may have gone off or to another camera, and then no reading comes.
    const timer = setInterval(() => performance.now() > this.#pauseEndsAt + PAUSE_MS && this.#diagnose(), 2 * PAUSE_MS);
    const stop = new AbortController();
    const gone = [core.onDisposeObservable.add(() => stop.abort()), scene.onDisposeObservable.add(() => stop.abort())];
    signal.addEventListener("abort", () => stop.abort());
    stop.signal.addEventListener("abort", () => {
      clearInterval(timer);
      // An observer that takes itself out at once makes Babylon skip the next.
      queueMicrotask(() => gone.forEach((observer) => observer.remove()));
      this.#waiting?.abort();
      this.#showRing(false);
    });
    this.#diagnose();
    void this.#measure(stop.signal);
  }

  async #measure(signal: AbortSignal): Promise<void> {
    const { core, bloom, host } = this.#tuner;
    const meter = new LightMeter(core);
    let hasMissedFrame = true;
    const drawn = core.onViewDrawnObservable.add(() => (hasMissedFrame = true));
    while (!signal.aborted) {
      const [point, picked] = [this.point, this.#picked];
      const cameras = camerasOf(bloom);
      const view = picked && cameras.includes(picked.camera) ? picked : undefined;
      const camera = view?.camera ?? cameras[0];
      const waiting = (this.#waiting = new AbortController());
      const coming = meter.read({ camera: asPostProcess(bloom) && camera, spot: view?.spot }, waiting.signal);
      if (hasMissedFrame || (view && !point?.light)) host?.drawFrame();
      // Another camera may take over.
      const watchdog = setInterval(() => camera && !camerasOf(bloom).includes(camera) && waiting.abort(), PAUSE_MS);
      const first = core.onViewDrawnObservable.addOnce(() => queueMicrotask(() => (hasMissedFrame = false)));
      const reading = await coming;
      clearInterval(watchdog);
      core.onViewDrawnObservable.remove(first);
      if (signal.aborted || (waiting.signal.aborted && !reading)) continue;
      this.reading = reading;
      if (point && point === this.point)
        this.point = { at: point.at, mesh: this.#pickAgain(point), light: reading?.spot };
      this.#diagnose();
      await new Promise((wake) => setTimeout(wake, this.#pauseEndsAt - performance.now()));
    }
    core.onViewDrawnObservable.remove(drawn);
    meter.dispose();
  }

  #pickAgain({ at, mesh }: PointReading): AbstractMesh | null {
    const start = performance.now();
    if (start < this.#nextPickAt) return mesh;
    this.#picked = pickPoint(this.#tuner.bloom, at);
    this.#nextPickAt = start + (performance.now() - start) / MOST_TIME_FOR_RAYS;
    return this.#picked?.mesh ?? null;
  }

  #diagnose(): void {
    const { bloom, host, lastEdited } = this.#tuner;
    const start = performance.now();
    const ofHost = host?.findings() ?? [];
    this.findings = ofHost.length > 0 ? ofHost : findingsOf(bloom, this.reading, lastEdited?.setting);
    const pause = (performance.now() - start) / MOST_TIME_FOR_FINDINGS;
    this.#pauseEndsAt = performance.now() + Math.min(Math.max(pause, PAUSE_MS), LONGEST_PAUSE_MS);
    if (!this.isDrawn) this.reading = null;
    this.#showRing(true);
    this.#tuner.notify();
  }

  #showRing(isShown: boolean): void {
    const canvas = this.#tuner.scene.getEngine().getRenderingCanvas();
    this.#ring?.remove();
    this.#ring = isShown && canvas && this.point ? markPoint(canvas, this.point.at) : undefined;
  }
}

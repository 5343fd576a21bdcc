import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { coreOf } from "../../dist/hosts/core/bloomControls.js";
import type { Pointer } from "../scenes/types.js";
import { createEngine, type BackEnd } from "./engines.js";
import type { Exhibit, View } from "./exhibit.js";

const MAX_PIXEL_RATIO = 2;
const REPORT_EVERY_MS = 500;
/** `skipWhenDark` learns of new light a few frames late. */
const FRAMES_TO_WAKE = 8;
/** Lines and `GlowLayer` are drawn for the auto exposure of the frame before. */
const FRAMES_TO_EXPOSE = 2;

export interface Showing {
  readonly view: View;
  /** The view left of the divider, if there is one. */
  readonly compare: View | "";
  readonly paused: boolean;
}

export interface StageListener {
  /** The mean time from one frame to the next, while running. */
  frameTime(milliseconds: number): void;
  /** False from a change until a whole frame shows it. */
  upToDate(yes: boolean): void;
  failed(error: unknown): void;
}

/** An engine and its canvas. While paused, it draws only when something has changed. */
export class Stage {
  exhibit?: Exhibit;
  #showing: Showing = { view: "ours", compare: "", paused: true };
  #framesOwed = 0;
  #owesQuietFrame = false;
  #timing = { since: 0, frames: 0 };
  #resized = true;
  #isDrawing = false;
  #pointer: Pointer | undefined;
  readonly #resizes = new ResizeObserver(() => {
    this.#resized = true;
    this.invalidate();
  });
  readonly #leftCanvas: HTMLCanvasElement;
  readonly #listener: StageListener;

  private constructor(
    readonly backEnd: BackEnd,
    readonly engine: AbstractEngine,
    readonly canvas: HTMLCanvasElement,
    leftCanvas: HTMLCanvasElement,
    listener: StageListener,
  ) {
    this.#leftCanvas = leftCanvas;
    this.#listener = listener;
    this.#resizes.observe(canvas);
    canvas.addEventListener("pointermove", ({ offsetX, offsetY }) =>
      this.#movePointer([offsetX / canvas.clientWidth, offsetY / canvas.clientHeight]),
    );
    canvas.addEventListener("pointerleave", () => this.#movePointer(undefined));
    engine.onContextRestoredObservable.add(() => this.invalidate());
    engine.runRenderLoop(() => this.#tick());
  }

  static async create(
    backEnd: BackEnd,
    canvas: HTMLCanvasElement,
    leftCanvas: HTMLCanvasElement,
    listener: StageListener,
  ): Promise<Stage> {
    return new Stage(backEnd, await createEngine(backEnd, canvas), canvas, leftCanvas, listener);
  }

  present(exhibit: Exhibit): void {
    this.exhibit?.scene.dispose();
    this.exhibit = exhibit;
    // A mirror's blur is right only from its second frame on.
    this.#framesOwed = 2;
    // A rival's camera announces a move of this one in each of its frames.
    exhibit.camera.onViewMatrixChangedObservable.add(() => {
      if (!this.#isDrawing) this.invalidate();
    });
    coreOf(exhibit.bloom).onChangedObservable.add(() => this.invalidate());
    this.invalidate();
  }

  show(showing: Showing): void {
    this.#showing = showing;
    this.#timing = { since: performance.now(), frames: 0 };
    this.invalidate();
  }

  invalidate(): void {
    const bloom = this.exhibit?.bloom;
    const frames = bloom?.skipWhenDark ? FRAMES_TO_WAKE : bloom?.autoExposure ? FRAMES_TO_EXPOSE : 1;
    this.#framesOwed = Math.max(this.#framesOwed, frames);
    this.#listener.upToDate(!this.exhibit);
  }

  /** One more frame of the same picture, for what measures it or is drawn over it. */
  drawFrame(): void {
    this.#owesQuietFrame = true;
  }

  dispose(): void {
    this.#resizes.disconnect();
    this.engine.dispose();
    this.canvas.remove();
  }

  #movePointer(pointer: Pointer | undefined): void {
    this.#pointer = pointer;
    if (this.exhibit?.handle.followsPointer) this.invalidate();
  }

  #tick(): void {
    const { exhibit, engine } = this;
    const showing = this.#showing;
    if (!exhibit) return;
    exhibit.camera.update();
    // Asking for the matrix is what announces a move.
    exhibit.camera.getViewMatrix();
    // A colour that is written in place, from the browser's console, announces nothing.
    coreOf(exhibit.bloom).settings.pullColors();
    if (showing.paused && this.#framesOwed === 0 && !this.#owesQuietFrame) return;
    this.#owesQuietFrame = false;
    if (this.#resized) engine.setHardwareScalingLevel(1 / Math.min(devicePixelRatio, MAX_PIXEL_RATIO));
    this.#resized = false;
    if (!showing.paused) {
      exhibit.seconds += Math.min(engine.getDeltaTime() / 1000, 0.1);
      this.#countFrame();
    }
    this.#isDrawing = true;
    try {
      if (this.#draw(exhibit) && this.#framesOwed > 0 && --this.#framesOwed === 0) this.#listener.upToDate(true);
    } catch (error) {
      // Thrown on, it would end the render loop for every later scene too.
      this.#framesOwed = 0;
      this.#listener.failed(error);
      this.#listener.upToDate(true);
    }
    this.#isDrawing = false;
  }

  #draw(exhibit: Exhibit): boolean {
    const { view, compare, paused } = this.#showing;
    exhibit.scene.animationsEnabled = !paused;
    exhibit.handle.animate?.(exhibit.seconds, this.#pointer);
    // A paused page draws no frames in which the exposure could settle or a trail fade.
    if (paused) exhibit.forgetEarlierFrames();
    const leftComplete = !compare || this.#drawLeft(exhibit, compare);
    return exhibit.draw(view) && leftComplete;
  }

  /** Both sides are whole frames, so neither bloom is cut off at the divider, and dragging it draws nothing. */
  #drawLeft(exhibit: Exhibit, view: View): boolean {
    const { canvas } = this;
    const leftCanvas = this.#leftCanvas;
    const complete = exhibit.draw(view);
    this.engine.flushFramebuffer();
    if (leftCanvas.width !== canvas.width || leftCanvas.height !== canvas.height)
      Object.assign(leftCanvas, { width: canvas.width, height: canvas.height });
    leftCanvas.getContext("2d", { alpha: false })!.drawImage(canvas, 0, 0);
    return complete;
  }

  #countFrame(): void {
    const elapsed = performance.now() - this.#timing.since;
    this.#timing.frames++;
    if (elapsed < REPORT_EVERY_MS) return;
    this.#listener.frameTime(elapsed / this.#timing.frames);
    this.#timing = { since: performance.now(), frames: 0 };
  }
}

import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { PlanEffect } from "../../plan/planEffect.js";
import type { BloomState } from "../../settings/types.js";
import type { EffectHost } from "../bloomEffect.js";
import type { Kernel } from "./kernel.js";
import { isGenerated, isSameKernel, loadKernel, type KernelSource } from "./loadKernel.js";
import { PassDrawer } from "./passDrawer.js";
import { glareOf } from "./passes.js";
import { Spectra } from "./spectra.js";

/** A kernel that nothing asks for is kept this long, so that a camera can step out of a volume and back. */
const IDLE_FRAMES_BEFORE_RELEASE = 300;
/** With more than this, as while a slider is dragged, an idle one goes at once. */
const MOST_KEPT = 3;

interface Entry {
  readonly source: KernelSource;
  readonly abort: AbortController;
  isLoading: boolean;
  /** Both stay null if it fails. */
  kernel: Kernel | null;
  effect: PlanEffect | null;
  idleFrames: number;
}

export const hasGlare = (state: BloomState): boolean => state.glareTexture !== null && state.glareIntensity > 0;

const isGenerating = ({ isLoading, source }: Entry): boolean => isLoading && isGenerated(source);

/** The kernels of one bloom: its own, and those of its volumes and cameras. */
export class KernelStore {
  readonly #host: EffectHost;
  readonly #drawer: PassDrawer;
  readonly #spectra: Spectra;
  readonly #entries: Entry[] = [];
  /** The latest that was ready. It stands in for one that is loading, or has failed. */
  #previous: Entry | null = null;

  public constructor(host: EffectHost) {
    const { scene } = host;
    this.#host = host;
    this.#drawer = new PassDrawer(scene);
    this.#spectra = new Spectra(this.#drawer);
    scene.addIsReadyCheck(this);
    const observers = [
      // Textures are freed before a frame and not after it, where WebGPU may still have work for them.
      scene.onBeforeRenderObservable.add(() => this.#betweenFrames()),
      scene.getEngine().onContextRestoredObservable.add(() => this.#spectra.forget()),
    ];
    const dispose = (): void => {
      for (const observer of [...observers, sceneDisposed]) observer.remove();
      scene.removeIsReadyCheck(this);
      while (this.#entries.length > 0) this.#remove(0);
      this.#spectra.dispose();
      this.#drawer.dispose();
    };
    // A frame graph does not dispose of its tasks.
    const sceneDisposed = scene.onDisposeObservable.add(dispose);
    host.onDisposeObservable.add(dispose);
  }

  /** Starts to load the kernel if need be. */
  public effectFor(state: BloomState): PlanEffect | null {
    const entry = this.#entryFor(state);
    if (entry) entry.idleFrames = 0;
    if (entry?.effect) this.#previous = entry;
    if (this.#previous) this.#previous.idleFrames = 0;
    return this.#previous?.effect ?? null;
  }

  /** For `scene.whenReadyAsync()`. */
  public isReady(): boolean {
    const { state } = this.#host.settings;
    return !state.enabled || !hasGlare(state) || this.#entryFor(state)?.isLoading === false;
  }

  #entryFor(source: KernelSource): Entry | null {
    for (let i = 0; i < this.#entries.length; i++)
      if (isSameKernel(this.#entries[i].source, source)) return this.#entries[i];
    // One at a time: a slider or a volume would start another every frame, and none would end.
    if (isGenerated(source) && this.#entries.some(isGenerating)) return null;
    const abort = new AbortController();
    const entry: Entry = { source: { ...source }, abort, isLoading: true, kernel: null, effect: null, idleFrames: 0 };
    this.#entries.push(entry);
    void this.#load(entry);
    return entry;
  }

  async #load(entry: Entry): Promise<void> {
    const { signal } = entry.abort;
    try {
      const kernel = (entry.kernel = await loadKernel(entry.source, this.#drawer, signal));
      const spectrum = this.#spectra.updater.bind(this.#spectra, kernel);
      entry.effect = glareOf({ shape: kernel.shape, spectrum });
      // While the settings move on, each that is finished is nearer to them than the last.
      if (isGenerated(entry.source)) this.#previous = entry;
    } catch (error) {
      const outcome = this.#previous ? "The previous kernel stays" : "The bloom is drawn without glare";
      if (!signal.aborted) Logger.Error(`Bloom: ${(error as Error).message}. ${outcome}.`);
    }
    entry.isLoading = false;
  }

  #betweenFrames(): void {
    const { state } = this.#host.settings;
    this.#drawer.endFrame();
    this.#spectra.endFrame();
    // Once the glare has been taken away, the next kernel does not start as this one.
    if (state.glareTexture === null && this.#previous?.idleFrames) this.#previous = null;
    for (let i = this.#entries.length - 1; i >= 0; i--) {
      const entry = this.#entries[i];
      const isSpare = entry.idleFrames++ > 1 && (!entry.kernel || this.#entries.length > MOST_KEPT);
      const isOwn = state.enabled && isSameKernel(entry.source, state);
      if (isOwn || isGenerating(entry)) continue;
      if (entry.idleFrames > IDLE_FRAMES_BEFORE_RELEASE || (isSpare && entry !== this.#previous)) this.#remove(i);
    }
  }

  #remove(index: number): void {
    const [entry] = this.#entries.splice(index, 1);
    entry.abort.abort();
    entry.kernel?.dispose();
    if (entry === this.#previous) this.#previous = null;
  }
}

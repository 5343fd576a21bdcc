import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { RenderEffect } from "../../render/renderEffect.js";
import type { BloomState } from "../../settings/types.js";
import type { EffectHost } from "../bloomEffect.js";
import type { Kernel } from "./kernel.js";
import { describeKernel, isGenerated, isSameKernel, loadKernel, type KernelSource } from "./loadKernel.js";
import { PassRunner } from "../../render/passRunner.js";
import { withPatience } from "../../render/pictures/waiting.js";
import { glareOf } from "./passes.js";
import { Spectra } from "./spectra.js";

/** What nothing asks for is kept this long: a view may be drawn only now and then, or step out of a volume and back. */
const IDLE_FRAMES_BEFORE_FORGETTING = 300;
/** Of the kernels that nothing asks for or shows. A slider or a moving picture leaves a trail of them. */
const MOST_SPARE = 3;

interface Entry {
  readonly source: KernelSource;
  readonly abort: AbortController;
  isLoading: boolean;
  /** Whether it keeps the scene from being ready. */
  isAwaited: boolean;
  /** Both stay null if it fails. */
  kernel: Kernel | null;
  effect: RenderEffect | null;
  idleFrames: number;
}

/** The latest kernel that was ready for a state. It stands in for one that is loading, or has failed. */
interface Shown {
  readonly state: BloomState;
  entry: Entry | null;
  idleFrames: number;
}

export const hasGlare = (state: BloomState): boolean => state.glareTexture !== null && state.glareIntensity > 0;

const isLoading = (entry: Entry): boolean => entry.isLoading;
const isGenerating = (entry: Entry): boolean => entry.isLoading && isGenerated(entry.source);

/** The kernels of one bloom: its own, and those of its volumes and cameras. */
export class KernelStore {
  readonly #runner: PassRunner;
  readonly #spectra: Spectra;
  readonly #entries: Entry[] = [];
  /** The bloom's own is first. A camera with volumes or overrides has a state of its own, which is changed in place. */
  readonly #shown: Shown[];
  /** How many of the bloom's own kernels in a row were out of date when they were finished. */
  #outdatedInRow = 0;
  /** Not while the context is lost, and never again after disposal. */
  #mayLoad = true;

  public constructor(host: EffectHost) {
    const { scene } = host;
    const engine = scene.getEngine();
    this.#shown = [{ state: host.settings.state, entry: null, idleFrames: 0 }];
    this.#runner = new PassRunner(scene, "bloom glare pass");
    this.#spectra = new Spectra(this.#runner);
    // A scene behind a proxy would call a proxy of this object, which has no private members.
    const readiness = { isReady: () => this.isReady() };
    scene.addIsReadyCheck(readiness);
    const dispose = (): void => {
      for (const observer of observers) observer.remove();
      scene.removeIsReadyCheck(readiness);
      this.#stopLoading();
      while (this.#entries.length > 0) this.#remove(0);
      this.#spectra.dispose();
      this.#runner.dispose();
    };
    const observers = [
      // Textures are freed before a frame and not after it, where WebGPU may still have work for them.
      scene.onBeforeRenderObservable.add(() => this.#betweenFrames()),
      // A picture that is read back then is black.
      engine.onContextLostObservable.add(() => this.#stopLoading()),
      engine.onContextRestoredObservable.add(() => {
        this.#mayLoad = true;
        this.#spectra.forget();
      }),
    ];
    host.onDisposeObservable.add(dispose);
  }

  /** Starts to load the kernel if need be. */
  public effectFor(state: BloomState): RenderEffect | null {
    const shown = this.#shownFor(state);
    const entry = this.#entryFor(shown);
    if (entry) entry.idleFrames = 0;
    if (entry?.effect) shown.entry = entry;
    shown.idleFrames = 0;
    return shown.entry?.effect ?? null;
  }

  /** For `scene.whenReadyAsync()`. An aperture that is animated never catches up, so that is not waited for. */
  public isReady(): boolean {
    const [own] = this.#shown;
    if (!own.state.enabled || !hasGlare(own.state)) return true;
    return this.#entryFor(own)?.isAwaited === false || (isGenerated(own.state) && this.#outdatedInRow > 1);
  }

  #shownFor(state: BloomState): Shown {
    for (let i = 0; i < this.#shown.length; i++) if (this.#shown[i].state === state) return this.#shown[i];
    this.#shown.push({ state, entry: this.#shown[0].entry, idleFrames: 0 });
    return this.#shown.at(-1)!;
  }

  #entryFor(shown: Shown): Entry | null {
    const { state } = shown;
    for (let i = 0; i < this.#entries.length; i++)
      if (isSameKernel(this.#entries[i].source, state)) return this.#entries[i];
    // One aperture at a time: a slider or a volume would start another every frame, and none would end.
    if (!this.#mayLoad || (isGenerated(state) && this.#entries.some(isGenerating))) return null;
    const entry: Entry = {
      source: { ...state },
      abort: new AbortController(),
      isLoading: true,
      isAwaited: true,
      kernel: null,
      effect: null,
      idleFrames: 0,
    };
    this.#entries.push(entry);
    // Here too, because a page that is hidden draws no frames while its settings move on.
    this.#removeSpares(false);
    void this.#load(entry, shown);
    return entry;
  }

  async #load(entry: Entry, asker: Shown): Promise<void> {
    const { source, abort } = entry;
    try {
      const loading = loadKernel(source, this.#runner, abort.signal);
      const kernel = await withPatience(loading, describeKernel(source), () => (entry.isAwaited = false));
      entry.kernel = kernel;
      const spectrum = this.#spectra.updater.bind(this.#spectra, kernel);
      entry.effect = glareOf({ shape: kernel.shape, spectrum });
      // While the settings move on, each kernel that is finished is nearer to them than an older one.
      const isNewer = !asker.entry || this.#entries.indexOf(asker.entry) < this.#entries.indexOf(entry);
      if (isNewer && asker.state.glareTexture !== null) asker.entry = entry;
      if (asker === this.#shown[0])
        this.#outdatedInRow = isSameKernel(source, asker.state) ? 0 : this.#outdatedInRow + 1;
    } catch (error) {
      const outcome = asker.entry ? "The previous kernel stays" : "The bloom is drawn without glare";
      if (abort.signal.aborted) return;
      // An app may dispose of a texture as soon as it has set another.
      if (this.#isAskedFor(entry)) Logger.Error(`Bloom: ${(error as Error).message}. ${outcome}.`);
      else this.#remove(this.#entries.indexOf(entry));
    }
    entry.isLoading = entry.isAwaited = false;
  }

  #betweenFrames(): void {
    this.#runner.endFrame();
    this.#spectra.endFrame();
    for (let i = this.#shown.length - 1; i >= 0; i--) {
      const shown = this.#shown[i];
      // Once the glare has been taken away, the next kernel does not start as this one.
      if (shown.state.glareTexture === null) shown.entry = null;
      if (i > 0 && ++shown.idleFrames > IDLE_FRAMES_BEFORE_FORGETTING) this.#shown.splice(i, 1);
    }
    for (let i = this.#entries.length - 1; i >= 0; i--) {
      const entry = this.#entries[i];
      if (++entry.idleFrames > IDLE_FRAMES_BEFORE_FORGETTING && !this.#isNeeded(entry)) this.#remove(i);
      // As when the bloom is off. The picture stays, so that the glare is back in the first frame that wants it.
      else if (entry.idleFrames === IDLE_FRAMES_BEFORE_FORGETTING) entry.kernel?.freeTextures();
    }
    this.#removeSpares(true);
  }

  /** The oldest go. The load that began first is left to finish, or a picture that keeps changing would never show. */
  #removeSpares(mayFreeTextures: boolean): void {
    if (this.#entries.length <= MOST_SPARE) return;
    const firstLoad = this.#entries.find(isLoading);
    for (let i = this.#entries.length - 1, spares = 0; i >= 0; i--) {
      const entry = this.#entries[i];
      if (entry === firstLoad || this.#isNeeded(entry)) continue;
      if (++spares > MOST_SPARE && (mayFreeTextures || !entry.kernel?.hasTextures)) this.#remove(i);
    }
  }

  #isAskedFor({ source }: Entry): boolean {
    for (let i = 0; i < this.#shown.length; i++) if (isSameKernel(source, this.#shown[i].state)) return true;
    return false;
  }

  #isNeeded(entry: Entry): boolean {
    for (let i = 0; i < this.#shown.length; i++) if (this.#shown[i].entry === entry) return true;
    return this.#isAskedFor(entry);
  }

  #stopLoading(): void {
    this.#mayLoad = false;
    for (let i = this.#entries.length - 1; i >= 0; i--) if (!this.#entries[i].kernel) this.#remove(i);
  }

  #remove(index: number): void {
    const [entry] = this.#entries.splice(index, 1);
    entry.abort.abort();
    if (!entry.kernel) return;
    entry.kernel.freeTextures();
    this.#spectra.forgetKernel(entry.kernel);
  }
}

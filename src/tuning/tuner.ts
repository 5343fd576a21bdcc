import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Volume } from "../features/volumes/volumes.js";
import { coreOf } from "../hosts/core/bloomControls.js";
import type { BloomCore } from "../hosts/core/bloomCore.js";
import type { Bloom } from "./bloom.js";
import { messageOf } from "./format.js";
import { History, type StepOptions, type Steps } from "./history.js";
import type { Finding } from "./light/findings.js";
import { appLookAsLink, type ExportedLook, type Look } from "./look/exportLook.js";
import { linkPlaces } from "./look/linkedPlaces.js";
import { lookKeeper } from "./look/lookKeeper.js";
import { capturePlaces } from "./look/places.js";

export interface Notice {
  readonly intent: "info" | "success" | "warning" | "error";
  readonly message: string;
  /** For the reader to select and copy. */
  readonly text?: string;
}

export type Outcome = Notice | void;

/** What a page that has more state than the bloom's puts in place of the tuner's own. */
export interface TunerHost {
  readonly history: Steps;
  link(): ExportedLook;
  /** Why the page is not showing this bloom. */
  findings(): Finding[];
  /** For a page that draws only after a change. */
  drawFrame(): void;
}

/** The key of the actions that replace the look. They call off every picture that is still loading. */
export const WHOLE_LOOK = "look";
/** The key of those that only write it out. */
export const EXPORT = "export";

/** One bloom while it is tuned: its history, and the answer to the latest thing that was tried. */
export class Tuner {
  public readonly core: BloomCore;
  public readonly scene: Scene;
  public readonly history: Steps;
  /** After anything that a panel may show has changed. */
  public readonly onChangedObservable = new Observable<void>();
  /** The bloom's own setting that was edited last, and the key of its field. */
  public lastEdited: { readonly setting?: string; readonly key: string } | undefined;
  public usedAt = 0;
  #selected: Volume | undefined;
  #notice: { readonly key: string; readonly notice: Notice; readonly about: unknown } | undefined;
  readonly #pending = new Map<string, AbortController>();
  #isEditing = false;

  public constructor(
    public readonly bloom: Bloom,
    public readonly host?: TunerHost,
  ) {
    this.core = coreOf(bloom);
    this.scene = this.core.scene;
    this.history = host?.history ?? new History(lookKeeper(this.core));
    this.core.onChangedObservable.add(() => this.notify());
    this.core.onDisposeObservable.add(() => this.#callOff(WHOLE_LOOK));
  }

  public get look(): Look {
    this.core.settings.pullColors();
    return { settings: this.core.settings.state, places: linkPlaces(this.scene, capturePlaces(this.core)) };
  }

  public get link(): ExportedLook {
    return this.host?.link() ?? appLookAsLink(this.look);
  }

  /** Undo may bring a volume back as another object, and then its name leads to it. */
  public get selectedVolume(): Volume | undefined {
    const { list } = this.core.volumes;
    return list.find((volume) => volume === this.#selected) ?? list.find(({ name }) => name === this.#selected?.name);
  }

  public set selectedVolume(volume: Volume | undefined) {
    this.#selected = volume;
    this.notify();
  }

  public notify(): void {
    if (!this.#isEditing) this.onChangedObservable.notifyObservers();
  }

  /** One step of the history. */
  public edit(label: string, change: () => void, options?: StepOptions): void {
    this.#quietly(() => this.history.record(label, change, options));
  }

  public undo(): void {
    this.attempt(WHOLE_LOOK, () => this.#quietly(() => this.history.undo()));
  }

  public redo(): void {
    this.attempt(WHOLE_LOOK, () => this.#quietly(() => this.history.redo()));
  }

  /** A notice goes with the next thing that is tried, or when what it is about has changed. */
  public noticeFor(key: string, about?: unknown): Notice | undefined {
    return this.#notice?.key === key && this.#notice.about === about ? this.#notice.notice : undefined;
  }

  /** Runs what the user asked for, and keeps what it returns or throws as the notice of the control with this key. */
  public attempt(
    key: string,
    action: (signal: AbortSignal) => Outcome | Promise<Outcome>,
    about?: () => unknown,
  ): void {
    this.usedAt = performance.now();
    this.#callOff(key);
    const controller = new AbortController();
    const { signal } = controller;
    const show = (notice: Outcome): void => {
      this.#notice = notice ? { key, notice, about: about?.() } : undefined;
      this.notify();
    };
    const finish = (notice: Outcome): void => {
      if (signal.aborted) return;
      this.#pending.delete(key);
      if (notice || this.#notice?.key === key) show(notice);
    };
    const failure = (error: unknown): Notice => ({ intent: "error", message: messageOf(error) });
    try {
      const outcome = action(signal);
      if (!(outcome instanceof Promise)) return show(outcome);
      this.#pending.set(key, controller);
      show(key === EXPORT ? undefined : { intent: "info", message: "Loading…" });
      void outcome.catch(failure).then(finish);
    } catch (error) {
      show(failure(error));
    }
  }

  #callOff(key: string): void {
    for (const [pendingKey, controller] of this.#pending) {
      if (key !== WHOLE_LOOK && key !== pendingKey) continue;
      controller.abort();
      this.#pending.delete(pendingKey);
    }
  }

  /** The panels are drawn once, when all of it is done. */
  #quietly(work: () => void): void {
    this.#isEditing = true;
    try {
      work();
    } finally {
      this.#isEditing = false;
      this.notify();
    }
  }
}

const tuners = new WeakMap<Bloom, Tuner>();

/** It lasts as long as the bloom, so closing a panel loses no history. `host` counts only the first time. */
export function tunerOf(bloom: Bloom, host?: TunerHost): Tuner {
  if (!tuners.has(bloom)) tuners.set(bloom, new Tuner(bloom, host));
  return tuners.get(bloom)!;
}

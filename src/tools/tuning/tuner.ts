import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Volume } from "../../features/volumes/volumes.js";
import { coreOf } from "../../hosts/core/bloomControls.js";
import type { BloomCore } from "../../hosts/core/bloomCore.js";
import type { BloomPatch } from "../../settings/types.js";
import type { Bloom } from "./bloom.js";
import { messageOf, namesOf } from "./format.js";
import { History, type StepOptions, type Steps } from "./history.js";
import type { Finding } from "./light/findings.js";
import { stateOf } from "./look/changes.js";
import { appLookAsLink, hasSite } from "./look/appLink.js";
import type { ExportedLook, Look } from "./look/exportLook.js";
import { linkPlaces } from "./look/linkedPlaces.js";
import { lookKeeper } from "./look/lookKeeper.js";
import { capturePlaces, type Thing } from "./look/places.js";
import { menuPresets } from "./look/presetMenu.js";

export interface Notice {
  readonly intent: "info" | "success" | "warning" | "error";
  readonly message: string;
  /** For the reader to select and copy. */
  readonly text?: string;
  /** A button under the message. */
  readonly offer?: { readonly label: string; readonly onClick: () => void };
}

export type Outcome = Notice | void;

/** What a page that has more state than the bloom's puts in place of the tuner's own. */
export interface TunerHost {
  readonly history: Steps;
  /** To a preset, with these settings on top. */
  replaceLook(preset: string, settings: BloomPatch): void;
  reset(): void;
  link(): ExportedLook;
  /** The scene's exposure, if the visitor has changed it. */
  exposure(): number | undefined;
  /** Why the page is not showing this bloom. */
  findings(): Finding[];
  /** For a page that draws only after a change. */
  drawFrame(): void;
}

/** Why the text of a box was refused. */
interface Refusal {
  readonly key: string;
  readonly notice: Notice;
  readonly box: object;
  readonly readValue?: () => string;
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
  /** Counts the answers to what the user has tried. */
  public turn = 0;
  public hasGizmo = false;
  /** While a button is held, no message comes or goes: that would move the button from under the pointer. */
  public isButtonHeld = false;
  #selected: { readonly volume?: Volume; readonly among: readonly Volume[] } = { among: [] };
  #notice: { readonly key: string; readonly notice: Notice } | undefined;
  #refusal: Refusal | undefined;
  #typedInto: object | undefined;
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
    const unlinked = new Set<Thing>();
    const places = linkPlaces(this.scene, capturePlaces(this.core), (thing) => unlinked.add(thing));
    const leftOut = unlinked.size > 0 ? [`what was set for ${namesOf([...unlinked])} (not in the scene)`] : [];
    return { settings: this.core.settings.state, places, leftOut, exposure: this.host?.exposure() };
  }

  /** A link from an app leads to the site, so it needs the site's address. */
  public get hasLink(): boolean {
    return this.host !== undefined || hasSite();
  }

  public get link(): ExportedLook {
    return this.host?.link() ?? appLookAsLink(this.look);
  }

  /** Undo may put other objects in place of all the volumes. The selection then stays at its place in the list. */
  public get selectedVolume(): Volume | undefined {
    const { list } = this.core.volumes;
    const { volume, among } = this.#selected;
    const isReplaced = list.length === among.length && !list.some((each) => among.includes(each));
    const found = isReplaced ? list[among.indexOf(volume!)] : list.find((each) => each === volume);
    if (found) this.#selected = { volume: found, among: list };
    return found;
  }

  public set selectedVolume(volume: Volume | undefined) {
    this.#selected = { volume, among: this.core.volumes.list };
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

  /** A notice goes with the next thing that is tried, unless it refuses what was typed. */
  public noticeFor(key: string): Notice | undefined {
    return [this.#notice, this.#refusal].find((each) => each?.key === key)?.notice;
  }

  /**
   * Runs what takes the text of a box. Pressing a button also enters that text, so a refusal outlasts other actions.
   * It goes with the next text that is entered, with its box, or with a step that changes the value.
   */
  public enterText(box: object, take: () => void): void {
    [this.#refusal, this.#typedInto] = [undefined, box];
    try {
      take();
    } finally {
      this.#typedInto = undefined;
    }
  }

  public forgetBox(box: object): void {
    if (this.#refusal?.box !== box) return;
    this.#refusal = undefined;
    this.notify();
  }

  /** Call within `edit`. */
  public replaceLook(preset: string, settings: BloomPatch = {}): void {
    if (this.host) this.host.replaceLook(preset, settings);
    else this.bloom.set(stateOf(menuPresets()[preset], settings));
  }

  /**
   * Runs what the user asked for, and keeps what it returns or throws as the notice of the control with this key.
   * `readValue` reads that control's value.
   */
  public attempt(
    key: string,
    action: (signal: AbortSignal) => Outcome | Promise<Outcome>,
    readValue?: () => string,
  ): void {
    this.usedAt = performance.now();
    this.#callOff(key);
    if (this.#refusal?.key === key) this.#refusal = undefined;
    const box = this.#typedInto;
    const controller = new AbortController();
    const { signal } = controller;
    const show = (notice: Outcome): void => {
      this.turn++;
      const isRefusal = box && notice?.intent === "error";
      if (isRefusal) this.#refusal = { key, notice, box, readValue };
      this.#notice = notice && !isRefusal ? { key, notice } : undefined;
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
    const refusedValue = this.#refusal?.readValue?.();
    try {
      work();
      if (this.#refusal?.readValue?.() !== refusedValue) this.#refusal = undefined;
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

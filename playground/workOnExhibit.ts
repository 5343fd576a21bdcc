import { coreOf } from "../dist/hosts/core/bloomControls.js";
import { cloneState } from "../dist/settings/state.js";
import type { BloomPatch, BloomState } from "../dist/settings/types.js";
import { addChanges, changesBetween, stateOf } from "../dist/tools/tuning/look/changes.js";
import { isSame } from "../dist/tools/tuning/look/isSame.js";
import { findPlaces, linkPlaces, type LinkedPlaces } from "../dist/tools/tuning/look/linkedPlaces.js";
import { capturePlaces, restorePlaces } from "../dist/tools/tuning/look/places.js";
import type { Exhibit } from "./stage/exhibit.js";
import { baseLook, type Work } from "./state.js";

export interface BloomChanges {
  readonly settings: BloomPatch;
  /** All of them, if any has changed. */
  readonly places: LinkedPlaces | undefined;
}

export function addToWork(work: Work, { settings, places }: BloomChanges): void {
  work.settings = addChanges(work.settings, settings);
  work.places = places ?? work.places;
}

/** Keeps the visitor's work and one exhibit's bloom in step, both ways. */
export class WorkOnExhibit {
  readonly #exhibit: Exhibit;
  readonly #work: Work;
  /** What the scene comes with. */
  readonly #ownPlaces: LinkedPlaces;
  readonly #onProblem: (message: string) => void;
  #seen!: { settings: BloomState; places: LinkedPlaces };
  #isWriting = false;

  /** @param onChanged Is given each change of the bloom, to put into `work`. */
  constructor(
    exhibit: Exhibit,
    work: Work,
    onChanged: (changes: BloomChanges) => void,
    onProblem: (message: string) => void,
  ) {
    this.#onProblem = onProblem;
    this.#exhibit = exhibit;
    this.#work = work;
    this.#ownPlaces = this.#places();
    this.write();
    coreOf(exhibit.bloom).onChangedObservable.add(() => {
      if (this.#isWriting || exhibit.scene.isDisposed || !exhibit.isShown) return;
      const before = this.#seen;
      this.#look();
      if (isSame(before, this.#seen)) return;
      const { settings, places } = this.#seen;
      onChanged({
        settings: changesBetween(before.settings, settings),
        places: isSame(before.places, places) ? undefined : places,
      });
    });
  }

  /** Makes the bloom as the work says. */
  write(): void {
    const { bloom, definition, scene } = this.#exhibit;
    const core = coreOf(bloom);
    const work = this.#work;
    const wanted = work.places ?? this.#ownPlaces;
    this.#isWriting = true;
    try {
      bloom.set(stateOf(baseLook(work, definition), work.settings));
      // The slider may set a strength too. The visitor's own comes later, and wins.
      if (work.places) this.#adjust();
      if (!isSame(wanted, this.#places()))
        restorePlaces(core, findPlaces(scene, wanted, this.#onProblem), capturePlaces(core));
      if (!work.places) this.#adjust();
    } finally {
      this.#isWriting = false;
    }
    this.#look();
  }

  moveSlider(value: number): void {
    this.#work.slider = value;
    this.#isWriting = !this.#work.places;
    this.#adjust();
    this.#isWriting = false;
    this.#look();
  }

  #adjust(): void {
    const { definition, handle } = this.#exhibit;
    if (definition.slider) handle.adjust?.(this.#work.slider ?? definition.slider.initial);
  }

  #places(): LinkedPlaces {
    return linkPlaces(this.#exhibit.scene, capturePlaces(coreOf(this.#exhibit.bloom)));
  }

  #look(): void {
    this.#seen = { settings: cloneState(coreOf(this.#exhibit.bloom).settings.state), places: this.#places() };
  }
}

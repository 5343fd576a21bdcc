// What the boxes of the fitting forms hold. A bloom keeps only the Gaussians of a fit, so the boxes go by those.
import type { Steps } from "./history.js";
import type { Tuner } from "./tuner.js";

export type FitValues = Readonly<Record<string, number>>;

/** By history, which in the playground outlives a scene and its tuner. */
const valuesByGaussians = new WeakMap<Steps, Map<string, FitValues>>();

/** Whenever the Gaussians are again as before or after a fit, as by Undo or Redo, so are the boxes. */
export class FitInputs {
  static readonly #ofTuners = new WeakMap<Tuner, FitInputs>();
  readonly #tuner: Tuner;
  readonly #known: Map<string, FitValues>;
  #values: FitValues = {};

  private constructor(tuner: Tuner) {
    this.#tuner = tuner;
    this.#known = valuesByGaussians.get(tuner.history) ?? new Map();
    valuesByGaussians.set(tuner.history, this.#known);
    const follow = (): void => void (this.#known.size > 0 && (this.#values = this.values));
    // Also while the forms are folded away.
    tuner.onChangedObservable.add(follow);
  }

  public static of(tuner: Tuner): FitInputs {
    if (!this.#ofTuners.has(tuner)) this.#ofTuners.set(tuner, new FitInputs(tuner));
    return this.#ofTuners.get(tuner)!;
  }

  /** Only those that have been typed. */
  public get values(): FitValues {
    return this.#known.get(this.#gaussians) ?? this.#values;
  }

  get #gaussians(): string {
    return JSON.stringify(this.#tuner.core.settings.state.gaussians);
  }

  /** If `fit` throws, the boxes stay as they are. */
  public change(changes: FitValues, fit: (values: FitValues) => void): void {
    const [gaussians, before] = [this.#gaussians, this.values];
    const after = { ...before, ...changes };
    fit(after);
    this.#known.set(gaussians, before).set(this.#gaussians, after);
  }
}

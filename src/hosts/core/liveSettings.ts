import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { GlareFit } from "../../math/fit.js";
import { fitsByGaussians } from "../../settings/fitRegistry.js";
import {
  GAUSSIAN_FIELDS,
  GAUSSIAN_NAMES,
  MAX_GAUSSIANS,
  SHORTHANDS,
  type GaussianField,
  type Rgb,
  type SettingName,
  type ShorthandName,
} from "../../settings/schema.js";
import { applyPatch, cloneState, defaultState, sameState, snapshot } from "../../settings/state.js";
import type { BloomOptions, BloomSettings, BloomState, Gaussian } from "../../settings/types.js";
import { validateOptions, validateValue } from "../../settings/validate.js";

/** The user's own settings, with the `Color3`s and list entries through which they can be changed in place. */
export class LiveSettings {
  public readonly state: BloomState = defaultState();
  public readonly onChangedObservable = new Observable<void>();
  /** The whole glow's tint, then each Gaussian's. */
  readonly #colors = Array.from({ length: 1 + MAX_GAUSSIANS }, () => new Color3(1, 1, 1));
  readonly #entries = Array.from({ length: MAX_GAUSSIANS }, (_, index) => this.#liveEntry(index));
  readonly #notified = defaultState();
  #list: readonly Gaussian<Color3>[] = [];
  #fitted: { fit: GlareFit; state: BloomState } | undefined;

  public get snapshot(): BloomSettings {
    this.pullColors();
    return snapshot(this.state);
  }

  public get fit(): GlareFit | null {
    return this.#fitted && sameState(this.#fitted.state, this.state, ["kernelSize"]) ? this.#fitted.fit : null;
  }

  public get(name: string): unknown {
    if (name in SHORTHANDS) {
      const { index, field } = SHORTHANDS[name as ShorthandName];
      return this.#entries[index][field];
    }
    if (name !== "gaussians") return name === "tint" ? this.#colors[0] : this.state[name as SettingName];
    if (this.#list.length !== this.state.gaussians.length)
      this.#list = Object.freeze(this.#entries.slice(0, this.state.gaussians.length));
    return this.#list;
  }

  public set(options: BloomOptions, fromDefaults = false): void {
    const patch = validateOptions(options);
    this.#takeColors();
    if (fromDefaults) applyPatch(this.state, defaultState());
    applyPatch(this.state, patch);
    const fit = options.gaussians && fitsByGaussians.get(options.gaussians);
    if (fit) this.#fitted = { fit, state: cloneState(this.state) };
    this.#publish();
  }

  /** A `Color3` tells nobody when it is written to, so this looks every frame. */
  public pullColors(): void {
    if (this.#takeColors()) this.#publish();
  }

  #tintAt(slot: number): Rgb {
    return slot === 0 ? this.state.tint : this.state.gaussians[slot - 1].tint;
  }

  #takeColors(): boolean {
    let changed = false;
    for (let slot = 0; slot <= this.state.gaussians.length; slot++) {
      const color = this.#colors[slot];
      const tint = this.#tintAt(slot);
      if (color.r === tint[0] && color.g === tint[1] && color.b === tint[2]) continue;
      changed = true;
      try {
        validateValue(
          slot > GAUSSIAN_NAMES.length ? `gaussians[${slot - 1}].tint` : `tint${GAUSSIAN_NAMES[slot - 1] ?? ""}`,
          GAUSSIAN_FIELDS.tint,
          color,
        );
        color.toArray(tint);
      } catch (error) {
        // Whoever wrote it has long returned, and throwing here would stop the render loop.
        Logger.Error((error as Error).message);
      }
    }
    return changed;
  }

  #publish(): void {
    for (let slot = 0; slot <= this.state.gaussians.length; slot++) this.#colors[slot].fromArray(this.#tintAt(slot));
    if (sameState(this.#notified, this.state)) return;
    applyPatch(this.#notified, this.state);
    this.onChangedObservable.notifyObservers();
  }

  #liveEntry(index: number): Gaussian<Color3> {
    const property = (field: GaussianField): PropertyDescriptor => ({
      enumerable: true,
      get: () => (field === "tint" ? this.#colors[index + 1] : this.state.gaussians[index]?.[field]),
      set: (value: unknown) => {
        const valid = validateValue(`gaussians[${index}].${field}`, GAUSSIAN_FIELDS[field], value);
        this.#takeColors();
        // An entry that the list has lost since is no longer anyone's setting.
        Object.assign(this.state.gaussians[index] ?? {}, { [field]: valid });
        this.#publish();
      },
    });
    return Object.defineProperties(
      {},
      { weight: property("weight"), sizeScale: property("sizeScale"), tint: property("tint") },
    ) as Gaussian<Color3>;
  }
}

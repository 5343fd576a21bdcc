import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { Observable } from "@babylonjs/core/Misc/observable.js";
import { shorthandFor } from "../../settings/gaussians.js";
import { settingNames, settingSpec } from "../../settings/registry.js";
import type { ColorSpec, ListEntry, ListSpec, Rgb } from "../../settings/specs.js";
import { applyPatch, cloneState, defaultState, sameState, snapshot } from "../../settings/state.js";
import type { BloomSettingsInput, BloomSettings, BloomState, SettingName } from "../../settings/types.js";
import { validateOptions, validateValue } from "../../settings/validate.js";

/** A `Color3` that the user may write to, and the colour in the state that it stands for. */
interface LiveColor {
  readonly color: Color3;
  /** As messages name it. */
  readonly name: string;
  readonly spec: ColorSpec;
  /** Undefined for a field of an entry that its list does not have now. */
  readonly stored: () => Rgb | undefined;
}

/** The user's own settings, with the `Color3`s and list entries through which they can be changed in place. */
export class LiveSettings {
  public readonly state: BloomState = defaultState();
  public readonly onChangedObservable = new Observable<void>();
  /** The colours of settings and of list entries. */
  readonly #allColors: LiveColor[] = [];
  /** What the user is given for each colour, list and shorthand. */
  readonly #getters: Record<string, (() => unknown) | undefined> = {};
  /** The state that observers were last told of. */
  #announced = defaultState();

  public constructor() {
    this.addNewSettings();
  }

  public get snapshot(): BloomSettings {
    this.pullColors();
    return snapshot(this.state);
  }

  /** Call again when an effect has been registered. Its settings start at their defaults. */
  public addNewSettings(): void {
    Object.assign(this.state, cloneState(this.state));
    this.#announced = cloneState(this.#announced);
    for (const name of settingNames()) {
      const spec = settingSpec(name);
      if (spec.type === "color") this.#getters[name] ??= this.#liveColor(name, spec, () => this.state[name]);
      if (spec.type === "list") this.#getters[name] ??= this.#liveList(name, spec);
      if (spec.type === "point") this.#getters[name] ??= () => Object.freeze([...(this.state[name] as number[])]);
    }
  }

  public get(name: string): unknown {
    return this.#getters[name]?.() ?? this.state[name as SettingName];
  }

  public set(options: BloomSettingsInput, fromDefaults = false): void {
    const patch = validateOptions(options);
    this.#readColors();
    if (fromDefaults) applyPatch(this.state, defaultState());
    applyPatch(this.state, patch);
    this.#announce();
  }

  /** A `Color3` tells nobody when it is written to, so this is called every frame. */
  public pullColors(): void {
    if (this.#readColors()) this.#announce();
  }

  /** Copies into the state what has been written to the `Color3`s. Returns whether anything had been. */
  #readColors(): boolean {
    let written = false;
    for (let i = 0; i < this.#allColors.length; i++) {
      const { color, name, spec, stored } = this.#allColors[i];
      const rgb = stored();
      if (!rgb || (color.r === rgb[0] && color.g === rgb[1] && color.b === rgb[2])) continue;
      written = true;
      try {
        validateValue(name, spec, color);
        color.toArray(rgb);
      } catch (error) {
        // The code that wrote it has returned, and throwing here would stop the render loop.
        Logger.Error((error as Error).message);
      }
    }
    return written;
  }

  /** Brings the `Color3`s up to date, and tells observers if anything has changed. */
  #announce(): void {
    for (const { color, stored } of this.#allColors) {
      const rgb = stored();
      if (rgb) color.fromArray(rgb);
    }
    if (sameState(this.#announced, this.state)) return;
    applyPatch(this.#announced, this.state);
    this.onChangedObservable.notifyObservers();
  }

  #liveColor(name: string, spec: ColorSpec, stored: () => unknown): () => Color3 {
    const color = Color3.FromArray((stored() as Rgb) ?? spec.default);
    this.#allColors.push({ color, name, spec, stored: stored as LiveColor["stored"] });
    return () => color;
  }

  /** It has an entry for each place that the list can have, and gives those that it has now. */
  #liveList(name: SettingName, { fields, maxLength }: ListSpec): () => readonly object[] {
    const list = (): ListEntry[] => this.state[name] as ListEntry[];
    const entries = Array.from({ length: maxLength }, (_, index) => {
      const entry = {};
      for (const [field, spec] of Object.entries(fields)) {
        const path = `${name}[${index}].${field}`;
        const shorthand = shorthandFor(name, index, field);
        const stored = (): unknown => list()[index]?.[field];
        const get = spec.type === "color" ? this.#liveColor(shorthand ?? path, spec, stored) : stored;
        const set = (value: unknown): void => {
          const valid = validateValue(path, spec, value);
          this.#readColors();
          // The user may still hold an entry that the list has lost. Writing to it changes nothing.
          Object.assign(list()[index] ?? {}, { [field]: valid });
          this.#announce();
        };
        if (shorthand) this.#getters[shorthand] = get;
        Object.defineProperty(entry, field, { enumerable: true, get, set });
      }
      return entry;
    });
    let current: readonly object[] | undefined;
    return () =>
      current?.length === list().length ? current : (current = Object.freeze(entries.slice(0, list().length)));
  }
}

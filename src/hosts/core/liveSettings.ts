import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { GlareFit } from "../../math/fit.js";
import { fitsByGaussians } from "../../settings/fitRegistry.js";
import { isShorthand, shorthandFor, SHORTHANDS } from "../../settings/gaussians.js";
import { settingNames, settingSpec } from "../../settings/registry.js";
import type { ColorSpec, ListEntry, ListSpec, Rgb } from "../../settings/specs.js";
import { applyPatch, cloneState, defaultState, sameState, snapshot } from "../../settings/state.js";
import type { BloomOptions, BloomSettings, BloomState, SettingName } from "../../settings/types.js";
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

interface LiveList {
  /** One for each place that the list can have. */
  readonly entries: readonly Record<string, unknown>[];
  /** Those that it has now. */
  current: readonly object[];
}

/** The user's own settings, with the `Color3`s and list entries through which they can be changed in place. */
export class LiveSettings {
  public readonly state: BloomState = defaultState();
  public readonly onChangedObservable = new Observable<void>();
  /** The colours of settings and of list entries. */
  readonly #allColors: LiveColor[] = [];
  readonly #colors = new Map<string, Color3>();
  readonly #lists = new Map<string, LiveList>();
  /** The state that observers were last told of. */
  #announced = defaultState();
  #fitted: { fit: GlareFit; state: BloomState } | undefined;

  public constructor() {
    this.addNewSettings();
  }

  public get snapshot(): BloomSettings {
    this.pullColors();
    return snapshot(this.state);
  }

  public get fit(): GlareFit | null {
    const fitted = this.#fitted;
    return fitted && sameState(fitted.state, this.state, ["kernelSize", "gaussians"]) ? fitted.fit : null;
  }

  /** Call again when an effect has been registered. Its settings start at their defaults. */
  public addNewSettings(): void {
    Object.assign(this.state, cloneState(this.state));
    this.#announced = cloneState(this.#announced);
    for (const name of settingNames()) {
      const spec = settingSpec(name);
      if (spec.type === "color" && !this.#colors.has(name)) {
        const color = this.#addColor(name, spec, () => this.state[name] as Rgb);
        this.#colors.set(name, color);
      } else if (spec.type === "list" && !this.#lists.has(name)) {
        const entries = Array.from({ length: spec.maxLength }, (_, index) => this.#liveEntry(name, spec, index));
        this.#lists.set(name, { entries, current: Object.freeze([]) });
      }
    }
  }

  public get(name: string): unknown {
    if (isShorthand(name)) return this.#lists.get("gaussians")!.entries[SHORTHANDS[name].index][SHORTHANDS[name].field];
    const value = this.state[name as SettingName];
    const list = this.#lists.get(name);
    if (!list) return this.#colors.get(name) ?? value;
    const { length } = value as ListEntry[];
    if (list.current.length !== length) list.current = Object.freeze(list.entries.slice(0, length));
    return list.current;
  }

  public set(options: BloomOptions, fromDefaults = false): void {
    const patch = validateOptions(options);
    this.#readColors();
    if (fromDefaults) applyPatch(this.state, defaultState());
    applyPatch(this.state, patch);
    const fit = options.gaussians && fitsByGaussians.get(options.gaussians);
    if (fit) this.#fitted = { fit, state: cloneState(this.state) };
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

  #addColor(name: string, spec: ColorSpec, stored: LiveColor["stored"]): Color3 {
    const color = Color3.FromArray(stored() ?? spec.default);
    this.#allColors.push({ color, name, spec, stored });
    return color;
  }

  #liveEntry(list: SettingName, { fields }: ListSpec, index: number): Record<string, unknown> {
    const storedEntry = (): ListEntry | undefined => (this.state[list] as ListEntry[])[index];
    const entry = {};
    for (const [field, spec] of Object.entries(fields)) {
      const name = `${list}[${index}].${field}`;
      const stored = (): unknown => storedEntry()?.[field];
      const colorName = shorthandFor(list, index, field) ?? name;
      const color = spec.type === "color" && this.#addColor(colorName, spec, stored as LiveColor["stored"]);
      const set = (value: unknown): void => {
        const valid = validateValue(name, spec, value);
        this.#readColors();
        // The user may still hold an entry that the list has lost. Writing to it changes nothing.
        Object.assign(storedEntry() ?? {}, { [field]: valid });
        this.#announce();
      };
      Object.defineProperty(entry, field, { enumerable: true, get: () => color || stored(), set });
    }
    return entry;
  }
}

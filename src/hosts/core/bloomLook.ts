import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { ThingValues } from "../../features/emitters/thingValues.js";
import { Volumes } from "../../features/volumes/volumes.js";
import { defaultState } from "../../settings/state.js";
import type { BloomSettingsInput, BloomPatch, BloomState } from "../../settings/types.js";
import { LiveSettings } from "./liveSettings.js";
import { NO_DEMANDS, ShownState, type Demands } from "./shownState.js";

/** All that the user has set on a bloom, and what of it is in force for each camera. It draws nothing. */
export class BloomLook {
  public readonly settings = new LiveSettings();
  public readonly volumes = new Volumes(() => this.changed());
  /** Call `changed` when the answers of its selector may have changed. */
  public readonly things = new ThingValues(() => this.changed());
  public readonly shown = new ShownState(this.settings.state);
  /** Draws as if `enabled` were false, without touching the user's settings. */
  public isMuted = false;
  readonly #mutedState = defaultState();
  readonly #onChanged: (demands: Demands) => void;
  #isDisposed = false;

  /** It throws at a wrong option. `onChanged` is not called for these first ones. */
  public constructor(options: BloomSettingsInput, onChanged: (demands: Demands) => void) {
    this.settings.set(options);
    this.#onChanged = onChanged;
    this.settings.onChangedObservable.add(() => this.changed(), undefined, true);
  }

  /** The settings in force for a camera. The eyes of a rig share their parent's. */
  public stateFor(camera: Camera | null): BloomState {
    const state = camera ? this.volumes.stateFor(camera.rigParent ?? camera, this.shown.state) : this.shown.state;
    if (!this.isMuted) return state;
    this.#mutedState.enabled = false;
    this.#mutedState.toneMapping = state.toneMapping;
    this.#mutedState.preserveColors = state.preserveColors;
    return this.#mutedState;
  }

  /** The bloom's own settings, and those of its volumes and cameras. */
  public allPatches(): BloomPatch[] {
    const { list, overrides } = this.volumes;
    return [this.settings.state, ...list.map((volume) => volume.settings), ...overrides.values()];
  }

  public changed(): void {
    if (this.#isDisposed) return;
    const { enabled, preserveColors, emissiveStrength } = this.settings.state;
    const isActive = enabled || this.volumes.turnsOn("enabled");
    const hasEmission = isActive && (emissiveStrength > 0 || this.volumes.turnsOn("emissiveStrength"));
    const hasEmitters = isActive && (preserveColors || hasEmission || this.things.needSecondDraw);
    const demands = { isActive, hasEmitters, hasEmission, preservesColors: preserveColors };
    this.shown.changed(demands);
    this.#onChanged(demands);
  }

  /** Takes away all that belongs to meshes, cameras and places. */
  public clearPlaces(): void {
    for (const values of this.things.all) values.clear();
    this.volumes.clear();
    this.changed();
  }

  /** Call when an effect has been registered. */
  public addNewSettings(): void {
    this.settings.addNewSettings();
    this.shown.addNewSettings();
    this.volumes.addNewSettings();
    Object.assign(this.#mutedState, defaultState());
    this.changed();
  }

  /** From here on it shows as off. Its settings can still be changed, as by an animation, and nothing follows. */
  public dispose(): void {
    this.#isDisposed = true;
    for (const values of this.things.all) values.dispose();
    this.volumes.dispose();
    this.shown.changed(NO_DEMANDS);
    this.shown.showLatest();
    this.settings.onChangedObservable.clear();
  }
}

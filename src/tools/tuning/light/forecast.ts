import type { BloomCore } from "../../../hosts/core/bloomCore.js";
import { passedBrightness } from "../../../math/threshold.js";
import { compensationOf } from "../../../settings/exposure.js";
import { sameState } from "../../../settings/state.js";
import type { BloomState, SettingName } from "../../../settings/types.js";
import { brightnessOf, largestAt } from "./colors.js";
import { emittersInView, type Emitter } from "./emittersInView.js";
import type { FramePicture } from "./framePicture.js";
import { haloLevels } from "./halo.js";

/** What the measured frame might have been drawn with. */
export interface Trial {
  readonly state: BloomState;
  readonly sceneExposure: number;
  /** No mesh has a strength below the default one. */
  readonly liftsStrengths?: boolean;
}

const OF_BRIGHT_PASS: SettingName[] = [
  "threshold",
  "knee",
  "thresholdMode",
  "brightnessMetric",
  "maxBrightness",
  "defaultMeshStrength",
  "emissiveStrength",
];
/** The meter's colours are within this share of the truth. */
const ROUNDING = 0.06;

/** Works out from one measured frame how plainly it would glow under other settings, and draws nothing for that. */
export class Forecast {
  readonly #core: BloomCore;
  readonly #picture: FramePicture;
  #emitters: Emitter[] | undefined;

  public constructor(core: BloomCore, picture: FramePicture) {
    this.#core = core;
    this.#picture = picture;
  }

  public get emitters(): readonly Emitter[] {
    return (this.#emitters ??= emittersInView(this.#core, this.#picture));
  }

  /** By how many of 255 levels the glow would change the picture beside its lights. */
  public levels(trial: Trial): number {
    return haloLevels(this.#brightPass(trial), this.shownLight(trial), this.#picture, trial.state);
  }

  /** The picture without its glow. */
  public shownLight(trial: Trial): Float32Array {
    const { drawn, backdrop } = this.#picture;
    const gain = ["none", "split"].includes(trial.state.debugView) ? this.#gainOf(trial) : 0;
    const shown = drawn.colors.map((light) => light * gain);
    const isBackdrop = (at: number): boolean =>
      backdrop!.drawn.every(
        (light, channel) => Math.abs(drawn.colors[at + channel] - light) <= ROUNDING * light + 1e-3,
      );
    for (let at = 0; gain > 0 && backdrop && largestAt(backdrop.shown) > 0 && at < shown.length; at += 3)
      if (isBackdrop(at)) shown.set(backdrop.shown, at);
    return shown;
  }

  /** The brightest pixel, as the threshold would see it. */
  public peak(trial: Trial): number {
    let peak = 0;
    this.#forEachLight(trial, (color) => (peak = Math.max(peak, brightnessOf(color, trial.state))));
    return peak;
  }

  #gainOf({ state, sceneExposure }: Trial): number {
    const measured = this.#picture.sceneExposure * compensationOf(this.#picture.state);
    return measured > 0 ? (sceneExposure * compensationOf(state)) / measured : 1;
  }

  #forEachLight(trial: Trial, visit: (color: number[], block: number, share: number) => unknown): void {
    const { weighed, drawn, state } = this.#picture;
    const gain = this.#gainOf(trial);
    const isStronger = trial.liftsStrengths || trial.state.defaultMeshStrength > state.defaultMeshStrength;
    const strength = isStronger ? trial.state.defaultMeshStrength : 0;
    const color = [0, 0, 0];
    for (let block = 0, at = 0; block < weighed.shares.length; block++, at += 3) {
      const isLifted = strength * largestAt(drawn.colors, at) > largestAt(weighed.colors, at);
      const { colors, shares } = isLifted ? drawn : weighed;
      for (let channel = 0; channel < 3; channel++)
        color[channel] = colors[at + channel] * gain * (isLifted ? strength : 1);
      visit(color, block, shares[block]);
    }
  }

  /** The measured one is the truth, so it stands wherever the trial cannot have made it darker. */
  #brightPass(trial: Trial): Float32Array {
    const { bright: measured, state: measuredState } = this.#picture;
    const { state } = trial;
    const gain = this.#gainOf(trial);
    if (gain === 1 && !trial.liftsStrengths && sameState(state, measuredState, OF_BRIGHT_PASS)) return measured;
    const bright = new Float32Array(measured.length);
    const add = (block: number, color: readonly number[], factor: number): void => {
      for (let channel = 0; channel < 3; channel++) bright[3 * block + channel] += color[channel] * factor;
    };
    this.#forEachLight(trial, (color, block, share) => {
      const brightness = brightnessOf(color, state);
      if (brightness > 0) add(block, color, (share * passedBrightness(brightness, state)) / brightness);
    });
    for (const { mesh, blocks } of state.emissiveStrength > 0 ? this.emitters : []) {
      const given = this.#core.things.strengths.ofMesh(mesh) ?? state.defaultMeshStrength;
      const strength = trial.liftsStrengths ? Math.max(given, state.defaultMeshStrength) : given;
      const factor = state.emissiveStrength * strength * gain;
      for (const { block, color, share } of blocks)
        add(block, color, share * Math.min(factor, state.maxBrightness / (largestAt(color) || 1)));
    }
    return gain < 1 ? bright : bright.map((light, at) => Math.max(light, measured[at]));
  }
}

import type { BloomCore } from "../../../hosts/core/bloomCore.js";
import { passedBrightness } from "../../../math/threshold.js";
import { compensationOf } from "../../../settings/exposure.js";
import { sameState } from "../../../settings/state.js";
import type { BloomState, SettingName } from "../../../settings/types.js";
import { brightnessOf, largestAt } from "./colors.js";
import { emittersInView, type Emitter } from "./emittersInView.js";
import type { FramePicture } from "./framePicture.js";
import { groundOf, haloLevels } from "./halo.js";

/** What the measured frame might have been drawn with. */
export interface Trial {
  readonly state: BloomState;
  readonly sceneExposure: number;
  /** No mesh has a strength below the default one. */
  readonly liftsStrengths?: boolean;
  /** The emissive backdrops have a strength of 0. */
  readonly mutesBackdrops?: boolean;
  /** No rule keeps an emitter out, unless it is a backdrop. */
  readonly liftsExclusions?: boolean;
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

  /** With those that are kept out of the glow. */
  public get allEmitters(): readonly Emitter[] {
    return (this.#emitters ??= emittersInView(this.#core, this.#picture));
  }

  public emittersOf({ liftsExclusions }: Trial): Emitter[] {
    return this.allEmitters.filter(
      ({ keptOutBy, isBackdrop }) => !keptOutBy || (liftsExclusions && keptOutBy === "rule" && !isBackdrop),
    );
  }

  /** By how many of 255 levels the glow would change the picture beside its lights. */
  public levels(trial: Trial): number {
    return haloLevels(this.#withEvenGround(trial), this.shownLight(trial), this.#picture, trial.state);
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

  /**
   * A white page glows onto all that is darker, and nobody takes that haze for a halo. So the bright pass gets no holes
   * where the lamps are, and none at all if only the knee lets the background through.
   */
  #withEvenGround(trial: Trial): Float32Array {
    const bright = this.#brightPass(trial);
    const ground = groundOf(bright);
    if (largestAt(ground) === 0) return bright;
    const { state } = trial;
    if (brightnessOf(ground, state) <= passedBrightness(state.threshold * (1 + 2 * ROUNDING), state))
      return bright.map((light, at) => Math.max(light, ground[at % 3]));
    const filled = bright.slice();
    for (const { blocks } of this.allEmitters.filter(({ isBackdrop }) => !isBackdrop))
      for (const { block } of blocks)
        ground.forEach(
          (light, channel) => (filled[3 * block + channel] = Math.max(bright[3 * block + channel], light)),
        );
    return filled;
  }

  /** The measured one is the truth, so it stands wherever the trial cannot have made it darker. */
  #brightPass(trial: Trial): Float32Array {
    const { bright: measured, state: measuredState } = this.#picture;
    const { state } = trial;
    const gain = this.#gainOf(trial);
    const liftsAny = trial.liftsStrengths || trial.liftsExclusions;
    if (gain === 1 && !liftsAny && sameState(state, measuredState, OF_BRIGHT_PASS)) return measured;
    const bright = new Float32Array(measured.length);
    const add = (block: number, color: readonly number[], factor: number): void => {
      for (let channel = 0; channel < 3; channel++) bright[3 * block + channel] += color[channel] * factor;
    };
    this.#forEachLight(trial, (color, block, share) => {
      const brightness = brightnessOf(color, state);
      if (brightness > 0) add(block, color, (share * passedBrightness(brightness, state)) / brightness);
    });
    for (const { mesh, blocks, isBackdrop } of state.emissiveStrength > 0 ? this.emittersOf(trial) : []) {
      if (isBackdrop && trial.mutesBackdrops) continue;
      const given = this.#core.things.strengths.ofMesh(mesh) ?? state.defaultMeshStrength;
      const strength = trial.liftsStrengths && !isBackdrop ? Math.max(given, state.defaultMeshStrength) : given;
      const factor = state.emissiveStrength * strength * gain;
      for (const { block, color, share } of blocks)
        add(block, color, share * Math.min(factor, state.maxBrightness / (largestAt(color) || 1)));
    }
    return gain < 1 ? bright : bright.map((light, at) => Math.max(light, measured[at]));
  }
}

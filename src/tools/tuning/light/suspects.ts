// What can keep a scene from glowing while no setting rules the glow out. The likelier and more particular come first.
import { works } from "../../../babylon/contracts/capabilities.js";
import { viewConfigurationOf } from "../../../babylon/linear/imageProcessing.js";
import { hasStrengthBuffer } from "../../../features/emitters/strengthBuffers.js";
import { coreOf } from "../../../hosts/core/bloomControls.js";
import type { BloomCore } from "../../../hosts/core/bloomCore.js";
import { BloomPresets } from "../../../settings/presets.js";
import { defaultState } from "../../../settings/state.js";
import type { BloomState, SettingName } from "../../../settings/types.js";
import type { Bloom } from "../bloom.js";
import { labelOf } from "../fields.js";
import { namesOf, percent, shortNumber } from "../format.js";
import { raisedEmission } from "./backdrops.js";
import type { Cause, Suspect } from "./causes.js";
import { largestAt } from "./colors.js";
import { blocksUnder, meshesShownBy, layerOf } from "./emittersInView.js";
import { emptyLayer, exclusionsOf } from "./exclusions.js";
import { Forecast, type Trial } from "./forecast.js";
import { displayOf } from "./halo.js";
import type { Reading } from "./lightMeter.js";
import { whatOverrides } from "./overrides.js";
import { BINS_PER_STOP, HISTOGRAM_RANGE } from "./readings.js";
import { asOneFinding, assign, setting } from "./remedies.js";
import { WEAK_SETTINGS, type WeakSetting } from "./weakSettings.js";

/** The meter's peak is within this factor of the truth. */
const TOLERANCE = 1.001;
/** Dimmer emission than this, in linear light, only fills in shadows. */
const LEAST_EMISSION = 0.04;
/** With its brightest pixel below this, a picture is nearly black. */
const NEARLY_BLACK = 0.1;
/** No glow shows on a pixel whose darkest channel is displayed as bright as this. */
const NEARLY_WHITE = 0.88;
const LEAST_WHITE_SHARE = 0.4;
/** A picture whose median is brighter than this is overexposed, and has more than a white background. */
const OVEREXPOSED = 1.5;

const rounded = (value: number): number => Number(value.toPrecision(2));
const atLowExposure = (exposure: number): string =>
  exposure < 1 ? ` at the scene's exposure of ${shortNumber(exposure)}` : "";

export class Suspects {
  public readonly forecast: Forecast;
  readonly #bloom: Bloom;
  readonly #core: BloomCore;
  readonly #reading: Reading;

  public constructor(bloom: Bloom, reading: Reading) {
    this.#bloom = bloom;
    this.#core = coreOf(bloom);
    this.#reading = reading;
    this.forecast = new Forecast(this.#core, reading.picture);
  }

  /** In the order in which they are tried. */
  public get all(): Suspect[] {
    return [
      ...WEAK_SETTINGS.map((weak) => (trial: Trial) => this.#weakSetting(weak, trial)),
      () => this.#exclusions(),
      (trial) => this.#lowStrengths(trial),
      (trial) => this.#underexposed(trial),
      (trial) => this.#raisedThreshold(trial),
      (trial) => this.coloredLight(trial),
      (trial) => this.unusedEmission(trial),
      (trial) => this.#washedOut(trial),
      (trial) => this.#belowThreshold(trial),
      (trial) => this.#faint(trial),
    ];
  }

  /** Where nothing else can glow, even the faintest emission is taken for a lamp. */
  public get lastResort(): Suspect[] {
    return [
      ...WEAK_SETTINGS.map((weak) => (trial: Trial) => this.#weakSetting(weak, trial)),
      (trial) => this.unusedEmission(trial, false, 0),
      (trial) => this.#faint(trial),
    ];
  }

  /** For a frame that no remedy would make glow. */
  public hopeless(trial: Trial): Cause {
    const layer = layerOf(this.#core);
    const { allEmitters } = this.forecast;
    const unselected = allEmitters.filter(({ keptOutBy, isBackdrop }) => keptOutBy === "selector" && !isBackdrop);
    const emitsNothing = layer?.textureSelector
      ? !this.#reading.picture.bright.some(Boolean)
      : this.forecast.emittersOf({ ...trial, liftsExclusions: true }).length === 0;
    if (layer && emitsNothing) return emptyLayer(layer, unselected);
    if (this.#peakOf(trial) === 0)
      return { kind: "belowThreshold", message: "The view holds no light that could glow." };
    const message = this.#whiteMessage(trial);
    return message
      ? { kind: "washedOut", message }
      : { kind: "faint", message: "No light in view stands out enough to have a halo." };
  }

  public coloredLight(trial: Trial): Cause[] {
    const { threshold, brightnessMetric } = trial.state;
    const peak = this.#peakOf(trial);
    if (brightnessMetric !== "luminance" || peak > threshold * TOLERANCE) return [];
    const channel = this.forecast.peak({ ...trial, state: { ...trial.state, brightnessMetric: "maxChannel" } });
    if (channel < 1.25 * threshold) return [];
    const message =
      `A coloured light reaches about ${rounded(channel)} in one channel, but the threshold goes by luminance. ` +
      `The highest luminance is ${shortNumber(peak, 3)}, which does not exceed the threshold of ${shortNumber(threshold)}.`;
    return [
      this.#cause("coloredLight", message, "brightnessMetric", "maxChannel", "Judge light by its largest channel"),
    ];
  }

  public unusedEmission(trial: Trial, onlyClamped = false, leastEmission = LEAST_EMISSION): Cause[] {
    const { state, sceneExposure } = trial;
    const usual = BloomPresets.dropIn.emissiveStrength!;
    if (state.emissiveStrength >= 1 || !works("secondDraw")) return [];
    const emitters = this.forecast.emittersOf(trial);
    const dim = emitters.filter(({ mesh, peak, light, isClamped, isBackdrop }) => {
      const strength = this.#core.things.strengths.ofMesh(mesh) ?? state.defaultMeshStrength;
      const isMeantToGlow = !isBackdrop && peak >= leastEmission && strength > 0 && !hasStrengthBuffer(mesh);
      return isMeantToGlow && light * strength <= state.threshold && (isClamped || !onlyClamped);
    });
    if (dim.length === 0) return [];
    const clamped = dim.filter(({ isClamped }) => isClamped);
    const names = namesOf((clamped.length > 0 ? clamped : dim).map(({ mesh }) => mesh));
    const why = clamped.length > 0 ? "A StandardMaterial's emissive colour stops at white. " : "";
    const message = `${why}The emission of ${names} does not exceed the threshold${atLowExposure(sceneExposure)}, and Emissive strength is ${shortNumber(state.emissiveStrength)}.`;
    const values = [...this.#ownValue("emissiveStrength", (own) => own > state.emissiveStrength), usual, 4 * usual];
    const kind = clamped.length > 0 ? "clampedEmissive" : "dimEmissive";
    const backdrops = emitters.filter(({ isBackdrop }) => isBackdrop).map(({ mesh }) => mesh);
    return values.map((value) => ({
      kind,
      message,
      remedy: raisedEmission(this.#bloom, value, backdrops),
      settings: { emissiveStrength: value },
      scene: { mutesBackdrops: true },
    }));
  }

  #exclusions(): Cause[] {
    const keptOut = this.forecast.allEmitters.filter(
      ({ keptOutBy, isBackdrop }) => keptOutBy === "rule" && !isBackdrop,
    );
    const findings = asOneFinding(this.#bloom, exclusionsOf(this.#core, keptOut));
    return findings.map((finding) => ({ ...finding, scene: { liftsExclusions: true } }));
  }

  #cause(kind: string, message: string, name: SettingName, value: unknown, label: string): Cause {
    return { kind, message, remedy: setting(this.#bloom, name, value, label), settings: { [name]: value } };
  }

  /** The bloom's own value, if that is overridden and would be better. */
  #ownValue<Name extends SettingName>(name: Name, isBetter: (own: BloomState[Name]) => boolean): BloomState[Name][] {
    const own = this.#core.settings.state[name];
    return whatOverrides(this.#bloom, name).length > 0 && isBetter(own) ? [own] : [];
  }

  /** The meter's own peak is exact, and the forecast's is rounded. */
  #peakOf(trial: Trial): number {
    const peak = this.forecast.peak(trial);
    return peak === this.forecast.peak(this.#reading.picture) ? this.#reading.peak : peak;
  }

  #weakSetting([name, isWeak, describe]: WeakSetting, { state }: Trial): Cause[] {
    if (!isWeak(state)) return [];
    const [value = defaultState()[name]] = this.#ownValue(name, (own) => !isWeak({ ...state, [name]: own }));
    const message = `${labelOf(name)} ${describe(state)}.`;
    return [this.#cause("weakSetting", message, name, value, `Reset ${labelOf(name)}`)];
  }

  #lowStrengths(trial: Trial): Cause[] {
    const { state } = trial;
    const { strengths } = this.#core.things;
    const { picture } = this.#reading;
    const { drawn } = picture;
    const emitters = this.forecast.emittersOf(trial);
    const isEmitter = (mesh: object): boolean => emitters.some((emitter) => emitter.mesh === mesh);
    const isBackdrop = (mesh: object): boolean =>
      this.forecast.allEmitters.some((emitter) => emitter.mesh === mesh && emitter.isBackdrop);
    const weak = meshesShownBy(this.#core, picture.camera).filter(
      (mesh) =>
        (strengths.ofMesh(mesh) ?? Infinity) < state.defaultMeshStrength &&
        !isBackdrop(mesh) &&
        (isEmitter(mesh) ||
          blocksUnder(mesh, picture).some(([block]) => largestAt(drawn.colors, 3 * block) > state.threshold)),
    );
    if (weak.length === 0) return [];
    const highest = shortNumber(Math.max(...weak.map((mesh) => strengths.ofMesh(mesh)!)));
    const message = `The strength of ${namesOf(weak)} is ${highest === "0" ? "0" : `at most ${highest}`}, which holds the glow back.`;
    // Removing a strength would not do for a mesh that inherits it.
    const apply = (): void => strengths.setAll(weak, state.defaultMeshStrength);
    const remedy = { label: `Raise the strength to ${shortNumber(state.defaultMeshStrength)}`, apply };
    return [{ kind: "lowStrength", message, remedy, scene: { liftsStrengths: true } }];
  }

  #underexposed(trial: Trial): Cause[] {
    const { sceneExposure, state } = trial;
    const peak = this.#peakOf(trial);
    if (sceneExposure > 0.25 || peak > NEARLY_BLACK || state.autoExposure) return [];
    const message = `The scene's exposure is ${sceneExposure > 0 ? "only " : ""}${shortNumber(sceneExposure)}, so the picture is nearly black.`;
    const configuration = viewConfigurationOf(this.#core.scene);
    return [4, 16].map((wantedPeak) => {
      const value = peak > 0 ? Math.min(rounded((sceneExposure * wantedPeak) / peak), 1) : 1;
      const remedy = assign(`Raise the scene's exposure to ${value}`, configuration, "exposure", value);
      return { kind: "underexposed", message, remedy, scene: { sceneExposure: value } };
    });
  }

  /** The exposure is so low that the meter sees nothing, so no forecast can be made. */
  public blackedOut(trial: Trial): Cause[] {
    const isBlack = !this.#reading.picture.drawn.colors.some(Boolean) || trial.sceneExposure === 0;
    if (!isBlack || this.#reading.picture.exposure > 2 ** -8) return [];
    const compensation = WEAK_SETTINGS.find(([name]) => name === "exposureCompensation")!;
    return [...this.#weakSetting(compensation, trial), ...this.#underexposed(trial).slice(-1)];
  }

  #whiteMessage(trial: Trial): string | undefined {
    const { curve, preservesColors } = this.#reading.picture;
    const display = displayOf(preservesColors ? "linear" : curve);
    const shown = this.forecast.shownLight(trial);
    let white = 0;
    for (let at = 0; at < shown.length; at += 3)
      if (display(Math.min(shown[at], shown[at + 1], shown[at + 2])) >= NEARLY_WHITE) white++;
    const share = (3 * white) / shown.length;
    if (share < LEAST_WHITE_SHARE) return undefined;
    return `${percent(share)} of the picture is white or nearly white, and a glow cannot show on white.`;
  }

  #washedOut(trial: Trial): Cause[] {
    const message = this.#whiteMessage(trial);
    if (!message) return [];
    const { composite, exposureCompensation, preserveColors } = trial.state;
    const { r, g, b } = this.#core.scene.clearColor;
    const isBackground = preserveColors || Math.min(r, g, b) >= NEARLY_WHITE || this.#medianOf(trial) <= OVEREXPOSED;
    const covers = composite !== "over" && isBackground;
    // An exposure that takes all light below the threshold would be no remedy.
    const mostStops = preserveColors ? 0 : Math.log2(this.#peakOf(trial) / (trial.state.threshold || 1));
    const darker = [1, 2, 3, 4, 6, 8, 11]
      .filter((stops) => stops < mostStops)
      .map((stops) => Math.max(exposureCompensation - stops, -15));
    return [
      ...(covers ? [this.#cause("washedOut", message, "composite", "over", "Lay the glow over the picture")] : []),
      ...darker.map((stops) =>
        this.#cause(
          "washedOut",
          message,
          "exposureCompensation",
          stops,
          `Lower Exposure compensation to ${shortNumber(stops)}`,
        ),
      ),
    ];
  }

  /** A threshold that somebody has raised above lights that the default one would let through. */
  #raisedThreshold(trial: Trial): Cause[] {
    const usual = defaultState().threshold;
    const isRaised = trial.state.threshold > usual && this.#peakOf(trial) > 1.25 * usual;
    return isRaised ? this.#belowThreshold(trial, usual) : [];
  }

  /** @param lowest By default the picture's median, since a threshold below that would turn it all into haze. */
  #belowThreshold(trial: Trial, lowest = this.#medianOf(trial)): Cause[] {
    // A layer's threshold is what keeps all but emission out of its glow.
    if (layerOf(this.#core)) return [];
    const { threshold } = trial.state;
    const peak = this.#peakOf(trial);
    const highest = Math.min(peak, threshold);
    const steps = [2, 4, 16, 64].map((divisor) => rounded(Math.max(highest / divisor, lowest)));
    const values = [...this.#ownValue("threshold", (own) => own < highest), ...new Set(steps)];
    const [kind, message] = this.#thresholdFinding(trial, peak);
    return values
      .filter((value) => value < highest)
      .map((value) => this.#cause(kind, message, "threshold", value, `Lower Threshold to ${value}`));
  }

  #thresholdFinding({ state, sceneExposure }: Trial, peak: number): [kind: string, message: string] {
    const { picture } = this.#reading;
    const [threshold, brightest] = [shortNumber(state.threshold), shortNumber(peak, 3)];
    if (peak > state.threshold * TOLERANCE)
      return [
        "belowThreshold",
        `Too little light exceeds the threshold of ${threshold}. The brightest pixel is ${brightest}.`,
      ];
    const nothing = `Nothing exceeds the threshold of ${threshold}.`;
    if (picture.preservesColors && this.forecast.allEmitters.length === 0)
      return [
        "noEmitter",
        `${nothing} With Preserve colours the picture stops at white, and no mesh in view is emissive.`,
      ];
    const white = state.defaultMeshStrength * (picture.preservesColors ? 1 : picture.exposure);
    if (Math.abs(peak / white - 1) < 0.01)
      return [
        "clipped",
        `${nothing} The scene's light is clipped at white, as it is by a StandardMaterial or an 8-bit texture.`,
      ];
    return ["belowThreshold", `${nothing} The brightest pixel is ${brightest}${atLowExposure(sceneExposure)}.`];
  }

  #medianOf(trial: Trial): number {
    const { bins, peak } = this.#reading;
    let below = 0;
    const bin = bins.findIndex((share) => (below += share) >= 0.5);
    // The first bin holds all that is darker, too.
    const median = bin > 0 ? 2 ** (HISTOGRAM_RANGE[0] + (bin + 1) / BINS_PER_STOP) : 0;
    const trialPeak = this.#peakOf(trial);
    // Where most of the picture is as bright as its peak, that part is the light.
    return trialPeak * (median < peak ? median / peak : 0.5);
  }

  #faint({ state }: Trial): Cause[] {
    const message = `At an intensity of ${shortNumber(state.intensity)}, the glow is too faint to see.`;
    return [1, 2, 4, 8, 16]
      .filter((value) => value > state.intensity)
      .map((value) => this.#cause("faint", message, "intensity", value, `Raise Intensity to ${value}`));
  }
}

// Why things do not glow.
import { LOSSES, works } from "../../../babylon/contracts/capabilities.js";
import { coreOf } from "../../../hosts/core/bloomControls.js";
import { BloomPresets } from "../../../settings/presets.js";
import { defaultState } from "../../../settings/state.js";
import type { BloomState } from "../../../settings/types.js";
import { asPostProcess, camerasOf, type Bloom } from "../bloom.js";
import { labelOf } from "../fields.js";
import { raisedEmission } from "./backdrops.js";
import { blockersOf } from "./blockers.js";
import { BARELY_SEEN, causesAmong, mildestOf, oncePerSetting, withRemedies, type Cause } from "./causes.js";
import { backdropsOf } from "./emittersInView.js";
import type { Finding, Remedy } from "./findings.js";
import type { Reading } from "./lightMeter.js";
import { whatOverrides } from "./overrides.js";
import { asOneFinding, flip, setting } from "./remedies.js";
import { sparkles } from "./sparkles.js";
import { Suspects } from "./suspects.js";
import { whyNotDrawn } from "./whereDrawn.js";

/** The bloom's own settings, under the volumes and overrides of its camera. */
export function stateInForce(bloom: Bloom): BloomState {
  const core = coreOf(bloom);
  const [camera] = camerasOf(bloom);
  return camera ? core.volumes.stateFor(camera, core.settings.state) : core.settings.state;
}

/** @param edited The things whose glow is being tuned, which are meant to glow even if they look like backdrops. */
export function emissionRemedy(bloom: Bloom, edited: readonly object[]): Remedy {
  const core = coreOf(bloom);
  const strength = core.settings.state.emissiveStrength || BloomPresets.dropIn.emissiveStrength!;
  const backdrops = backdropsOf(core, camerasOf(bloom)[0] ?? null).filter((mesh) => !edited.includes(mesh));
  return raisedEmission(bloom, strength, backdrops);
}

/** If no glow can be seen, this is one finding, whose remedy mends all that it takes. */
function whyNoGlow(bloom: Bloom, state: BloomState, reading: Reading | null): Finding[] {
  const blockers = blockersOf(bloom, state);
  if (!reading || reading.picture.lacksEmitters) return asOneFinding(bloom, blockers);
  const suspects = new Suspects(bloom, reading);
  const { forecast } = suspects;
  const trial = withRemedies({ state, sceneExposure: reading.picture.sceneExposure }, blockers);
  const blackedOut = suspects.blackedOut(trial);
  if (blackedOut.length > 0) return asOneFinding(bloom, [...blockers, ...blackedOut]);
  if (blockers.length > 0 || forecast.levels(trial) < BARELY_SEEN) {
    const causes = causesAmong(suspects.all, forecast, trial) ?? causesAmong(suspects.lastResort, forecast, trial);
    return [
      ...asOneFinding(bloom, oncePerSetting([...blockers, ...(causes ?? [])])),
      ...(causes ? [] : [suspects.hopeless(trial)]),
    ];
  }
  // Something glows, and yet these lights look as if they were meant to, and get little or none of it.
  const leftOut: Cause[][] =
    state.emissiveStrength > 0 ? [] : [suspects.coloredLight(trial), suspects.unusedEmission(trial, true)];
  return leftOut.flatMap((options) => mildestOf(forecast, trial, options)[0] ?? []);
}

/** A post-process bloom sees to the passes before it. A frame graph's textures are the app's own choice. */
function whatClips(bloom: Bloom, state: BloomState, reading: Reading | null): Finding[] {
  const { device, scene } = coreOf(bloom);
  const kind = "clipped";
  if (asPostProcess(bloom) && !device.halfFloat)
    return [{ kind, message: "This device has no float targets, so light above 1 is only guessed." }];
  if (scene.useOrderIndependentTransparency && !works("peeledLight") && !state.preserveColors) {
    const remedy = flip("Turn that transparency off", scene, "useOrderIndependentTransparency");
    return [
      { kind, message: `${LOSSES.peeledLight} The bloom cannot prevent that in this version of Babylon.js.`, remedy },
    ];
  }
  const message = "The bloom's source has 8 bits, which clips the light at 1. Make it a half-float texture.";
  return reading?.isClipped ? [{ kind, message }] : [];
}

/** Settings that are in use, and cannot act. */
function idleSettings(bloom: Bloom, state: BloomState, reading: Reading | null): Finding[] {
  const kind = "idleSetting";
  const defaults = defaultState();
  const ofLight = (["exposureCompensation", "autoExposure", "displayPeak"] as const).filter(
    (name) => state[name] !== defaults[name],
  );
  if (state.preserveColors) {
    const remedy = setting(bloom, "preserveColors", false, "Stop preserving colours");
    const why = "does nothing while colours are preserved, since there is no HDR picture.";
    return ofLight.map((name) => ({ kind, message: `${labelOf(name)} ${why}`, remedy }));
  }
  const message =
    "Display peak does nothing here. It needs an extended-range WebGPU canvas, and no later pass that tone-maps or has 8 bits.";
  return ofLight.includes("displayPeak") && reading?.showsAboveWhite === false ? [{ kind, message }] : [];
}

/** @param edited The setting that is being tuned. If something overrides it, that is all that is said of overrides. */
export function findingsOf(bloom: Bloom, reading: Reading | null, edited?: string): Finding[] {
  const absent = whyNotDrawn(bloom);
  if (absent.length > 0) {
    const blockers = blockersOf(bloom, { ...coreOf(bloom).settings.state, enabled: true });
    return asOneFinding(bloom, [...absent, ...blockers]);
  }
  const state = stateInForce(bloom);
  const ofEdited = edited ? whatOverrides(bloom, edited) : [];
  return [
    ...whatClips(bloom, state, reading),
    ...whyNoGlow(bloom, state, reading),
    ...idleSettings(bloom, state, reading),
    ...sparkles(bloom, state, reading?.sparkle),
    ...(ofEdited.length > 0 ? ofEdited : whatOverrides(bloom)),
  ];
}

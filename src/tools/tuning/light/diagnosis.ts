// Why things do not glow.
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { emissionPeakOf } from "../../../babylon/secondDraw/materials.js";
import { coreOf } from "../../../hosts/core/bloomControls.js";
import { hasStrengthBuffer } from "../../../features/emitters/strengthBuffers.js";
import type { BloomCore } from "../../../hosts/core/bloomCore.js";
import { BloomPresets } from "../../../settings/presets.js";
import { defaultState } from "../../../settings/state.js";
import type { BloomState, SettingName } from "../../../settings/types.js";
import { asPostProcess, camerasOf, type Bloom } from "../bloom.js";
import { labelOf } from "../fields.js";
import { namesOf, shortNumber } from "../format.js";
import { materialsOf } from "../thingGlow.js";
import type { Finding } from "./findings.js";
import type { Reading } from "./lightMeter.js";
import { whatOverrides } from "./overrides.js";
import { setting } from "./remedies.js";
import { sparkles } from "./sparkles.js";
import { whyNotDrawn } from "./whereDrawn.js";

/** The meter rounds to less than this. */
const TOLERANCE = 1.001;

/** The bloom's own settings, under the volumes and overrides of its camera. */
export function stateInForce(bloom: Bloom): BloomState {
  const core = coreOf(bloom);
  const [camera] = camerasOf(bloom);
  return camera ? core.volumes.stateFor(camera, core.settings.state) : core.settings.state;
}

export function emissionRemedy(bloom: Bloom): Finding["remedy"] {
  return setting(bloom, "emissiveStrength", BloomPresets.dropIn.emissiveStrength, "Make emission glow");
}

function settingsThatHide(bloom: Bloom, state: BloomState, core: BloomCore): Finding[] {
  const hasLens = Object.entries(state).some(
    ([name, value]) => /^(starburst|ghost|halo)Intensity$/.test(name) && value,
  );
  const glare = (state as { glareTexture?: unknown }).glareTexture;
  const isBlack = (tint: readonly number[]): boolean => tint.every((channel) => channel === 0);
  const causes: [SettingName, boolean, string][] = [
    ["intensity", state.intensity === 0, "is 0"],
    ["tint", isBlack(state.tint) && state.composite !== "conserve", "is black"],
    ["maxBrightness", state.maxBrightness === 0, "is 0"],
    [
      "defaultMeshStrength",
      state.defaultMeshStrength === 0 && !core.things.hasStrengths,
      "is 0, and no mesh has a strength",
    ],
    [
      "gaussians",
      state.gaussians.every(({ weight, tint }) => !weight || isBlack(tint)) && !hasLens && !glare,
      "have no weight, or are black",
    ],
  ];
  return causes
    .filter(([, applies]) => applies)
    .map(([name, , what]) => ({
      kind: "noGlow",
      message: `${labelOf(name)} ${what}, so nothing can glow.`,
      remedy: setting(bloom, name, defaultState()[name], `Reset ${labelOf(name)}`),
    }));
}

function belowThreshold(
  bloom: Bloom,
  { threshold }: BloomState,
  { peak, hasEmission, glowingShare }: Reading,
): Finding[] {
  if (peak > threshold * TOLERANCE || (hasEmission && glowingShare > 0)) return [];
  const kind = "belowThreshold";
  if (peak === 0) return [{ kind, message: "Nothing exceeds the threshold: all that it sees is black." }];
  const lower = Number((peak / 2).toPrecision(2));
  const ofKnee = glowingShare > 0 ? ", and only the knee lets a little through" : "";
  const message = `Nothing exceeds the threshold of ${shortNumber(threshold)}. The brightest pixel is ${shortNumber(peak, 3)}${ofKnee}.`;
  return [{ kind, message, remedy: setting(bloom, "threshold", lower, `Lower it to ${lower}`) }];
}

function clampedEmissives(bloom: Bloom, state: BloomState, { scene, things }: BloomCore, stops = 0): Finding[] {
  const ceiling = state.defaultMeshStrength * scene.imageProcessingConfiguration.exposure * 2 ** stops;
  if (state.emissiveStrength > 0 || state.defaultMeshStrength === 0) return [];
  const isClamped = (material: Material, mesh: AbstractMesh): boolean => {
    const peak = "useEmissiveAsIllumination" in material ? emissionPeakOf(material) : 0;
    // Vertex colours multiply what has been clamped, and may be of any brightness.
    const isLifted = (): unknown =>
      mesh.useVertexColors && mesh.getVerticesData("color")?.some((channel) => channel > 1);
    return peak > 1 || (peak > 0 && ceiling <= state.threshold && !isLifted());
  };
  const shown = scene.meshes.filter(
    (mesh) =>
      mesh.isVisible && mesh.isEnabled() && things.strengths.ofMesh(mesh) === undefined && !hasStrengthBuffer(mesh),
  );
  const clamped = shown.filter((mesh) => materialsOf(mesh).some((material) => isClamped(material, mesh)));
  if (clamped.length === 0) return [];
  const names = namesOf(clamped);
  const message = `A StandardMaterial's emissive colour is clamped at 1, too little to glow by itself. That holds for ${names}.`;
  return [{ kind: "clampedEmissive", message, remedy: emissionRemedy(bloom) }];
}

/** A post-process bloom sees to the passes before it. A frame graph's textures are the app's own choice. */
function whatClips(bloom: Bloom, { device }: BloomCore, reading: Reading | null): Finding[] {
  const kind = "clipped";
  if (asPostProcess(bloom) && !device.halfFloat)
    return [{ kind, message: "This device has no float targets, so light above 1 is only guessed." }];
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
  const core = coreOf(bloom);
  const absent = whyNotDrawn(bloom);
  if (absent.some(({ isNotDrawn }) => isNotDrawn)) return absent;
  const state = stateInForce(bloom);
  const hiding = settingsThatHide(bloom, state, core);
  const ofEdited = edited ? whatOverrides(bloom, edited) : [];
  const offHere = {
    kind: "off",
    message: "The bloom is off where the camera is.",
    remedy: setting(bloom, "enabled", true, "Turn it on"),
  };
  return [
    ...(state.enabled ? [] : absent.length > 0 ? absent : [offHere]),
    ...hiding,
    ...whatClips(bloom, core, reading),
    // While there is no glow, emitters are not drawn, and the reading lacks them.
    ...(reading && state.enabled && hiding.length === 0 ? belowThreshold(bloom, state, reading) : []),
    ...clampedEmissives(bloom, state, core, reading?.exposure),
    ...idleSettings(bloom, state, reading),
    ...sparkles(bloom, state, reading?.sparkle),
    ...(ofEdited.length > 0 ? ofEdited : whatOverrides(bloom)),
  ];
}

// What the panels can do to a volume.
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { validateOverrides, type Volume } from "../../features/volumes/volumes.js";
import { wrongValue } from "../../settings/errors.js";
import { isShorthand, SHORTHAND_NAMES, SHORTHANDS, type ShorthandName } from "../../settings/gaussians.js";
import { optionNames } from "../../settings/registry.js";
import type { NumberSpec } from "../../settings/specs.js";
import type { BloomPatch } from "../../settings/types.js";
import { withApertureGlare } from "./apertureGlare.js";
import { activeCamerasOf, camerasOf, type Bloom } from "./bloom.js";
import { readNumbers, showNumbers } from "./boxText.js";
import { coreOf } from "../../hosts/core/bloomControls.js";
import type { Field, SettingsHolder, BoxSpec } from "./fields.js";
import { recordOf, writeVolume, type VolumeRecord } from "./look/places.js";
import { boundsOf, tidy, type Box, type Triple } from "./look/volumeBox.js";
import type { Tuner } from "./tuner.js";

const PREFIX = "Volume: ";
const DEGREE = Math.PI / 180;
const HUGE = 1e9;

export function changeOptions(bloom: Bloom, volume: Volume, changes: Partial<VolumeRecord["options"]>): void {
  const record = recordOf(volume);
  writeVolume(coreOf(bloom), { ...record, options: { ...record.options, ...changes } }, false);
}

/** With no box, it covers the world. */
export function changeBox(bloom: Bloom, volume: Volume, box: Box | undefined): void {
  writeVolume(coreOf(bloom), { live: volume, options: recordOf(volume).options, box }, false);
}

export function withoutSettings(patch: BloomPatch, names: readonly string[]): BloomPatch {
  return Object.fromEntries(Object.entries(patch).filter(([name]) => !names.includes(name)));
}

/** Where the camera is, and a box before it that it sees whole. */
export function viewOf(bloom: Bloom): { eye: Triple; box: Box } {
  const [camera] = [...camerasOf(bloom), ...activeCamerasOf(coreOf(bloom).scene)];
  if (!camera) throw new Error("The scene has no active camera to place a volume by.");
  const distance = (camera as { radius?: number }).radius ?? Math.min(10, camera.maxZ / 4);
  const forward = camera.getDirection(Vector3.Forward(camera.getScene().useRightHandedSystem)).normalize();
  const side = Number((distance * Math.tan(camera.fov / 2)).toPrecision(2));
  const position = camera.globalPosition.add(forward.scale(distance)).asArray();
  return {
    eye: camera.globalPosition.asArray(),
    box: tidy({ position, rotation: [0, 0, 0], scaling: [side, side, side] }),
  };
}

export function addVolume(tuner: Tuner): void {
  const { core, bloom } = tuner;
  const taken = new Set(core.volumes.list.map(({ name }) => name));
  let number = 1;
  while (taken.has(`Volume ${number}`)) number++;
  const { box } = viewOf(bloom);
  const options = {
    name: `Volume ${number}`,
    settings: {},
    priority: 0,
    blendDistance: box.scaling[0],
    blendTime: 0,
    weight: 1,
  };
  tuner.edit("Add a volume", () => (tuner.selectedVolume = writeVolume(core, { options, box }, true)));
}

/** How much of its settings the bloom's camera had in the latest frame, from 0 to 1. */
export function shareInForce(bloom: Bloom, volume: Volume): number {
  const core = coreOf(bloom);
  const [camera] = camerasOf(bloom);
  return camera && core.isActive ? volume.weight * core.volumes.influenceOf(volume, camera) : 0;
}

/** A volume that overrides the Gaussians has boxes for all of them, so its shorthands are written into that list. */
function withOneOfEach(patch: BloomPatch): BloomPatch {
  if (!patch.gaussians) return patch;
  const gaussians = patch.gaussians.map((gaussian) => ({ ...gaussian }));
  for (const [name, { index, field }] of Object.entries(SHORTHANDS))
    if (name in patch) Object.assign(gaussians[index], { [field]: patch[name as ShorthandName] });
  return { ...withoutSettings(patch, SHORTHAND_NAMES), gaussians };
}

export const overriddenBy = ({ settings }: Volume): string[] => Object.keys(withOneOfEach(settings));

export function removeOverride(bloom: Bloom, volume: Volume, name: string): void {
  changeOptions(bloom, volume, { settings: withoutSettings(withOneOfEach(volume.settings), [name]) });
}

export function volumeSettings(bloom: Bloom, volume: Volume): SettingsHolder {
  return {
    prefix: PREFIX,
    get: (name) => (withOneOfEach(volume.settings) as Record<string, unknown>)[name],
    set(patch) {
      const { glareTexture = bloom.glareTexture } = volume.settings;
      const changes = validateOverrides(withApertureGlare(patch, glareTexture));
      changeOptions(bloom, volume, { settings: withOneOfEach({ ...withOneOfEach(volume.settings), ...changes }) });
    },
  };
}

/** The settings that a volume could override too. */
export function notOverridden({ settings }: Volume): string[] {
  const isCovered = (name: string): boolean => name in settings || (isShorthand(name) && "gaussians" in settings);
  return optionNames().filter((name) => name !== "preserveColors" && !isCovered(name));
}

const number = (initial: number, min: number, max: number, slider: NumberSpec["slider"]): NumberSpec => ({
  type: "number",
  label: "",
  default: initial,
  min,
  max,
  slider,
});

const NAME: BoxSpec = {
  type: "text",
  show: String,
  read(label, text) {
    if (!text.trim() || text.length > 100) throw wrongValue(label, text, "from 1 to 100 characters");
    return text.trim();
  },
};

const OPTIONS = [
  ["name", "Name", NAME, "What the panels call it."],
  ["weight", "Weight", number(1, 0, 1, [0, 1, 0.01]), "How much of its settings counts inside it."],
  ["blendDistance", "Blend distance", number(0, 0, HUGE, [0, 20, 0.1]), "How far outside the box it fades to nothing."],
  ["blendTime", "Blend time", number(0, 0, HUGE, [0, 5, 0.05]), "The seconds that a full fade takes."],
  ["priority", "Priority", number(0, -HUGE, HUGE, [-10, 10, 1]), "Where volumes overlap, the highest wins."],
] as const;

export function optionFields(bloom: Bloom, volume: Volume): Field[] {
  // Nothing is outside a volume that covers the world.
  return OPTIONS.filter(([option]) => volume.mesh || option !== "blendDistance").map(([option, label, spec, help]) => ({
    label,
    key: PREFIX + label,
    help,
    spec,
    get: () => volume[option],
    set: (value) => changeOptions(bloom, volume, { [option]: value }),
  }));
}

function triple(unit: number, isSize: boolean): BoxSpec {
  return {
    type: "text",
    show: (parts: Triple) => showNumbers(parts.map((part) => part / unit)),
    read(label, text) {
      const parts = readNumbers(label, text, 3, "4, 2.5, 10");
      if (!parts.every((part) => Math.abs(part) <= HUGE && (!isSize || part > 0)))
        throw wrongValue(label, text, `3 numbers ${isSize ? "above 0" : `from ${-HUGE}`}, up to ${HUGE}`);
      return parts.map((part) => part * unit);
    },
  };
}

const BOX_PARTS = [
  ["position", "Centre", triple(1, false), "x, y and z, in world units."],
  ["scaling", "Size", triple(1, true), "Its width, height and depth, in world units."],
  ["rotation", "Rotation", triple(DEGREE, false), "About x, y and z, in degrees."],
] as const;

export function boxFields(bloom: Bloom, volume: Volume): Field[] {
  return BOX_PARTS.map(([part, label, spec, help]) => ({
    label,
    key: PREFIX + label,
    help,
    spec,
    get: () => (volume.mesh ? boundsOf(volume.mesh)[part] : [0, 0, 0]),
    set: (value) => changeBox(bloom, volume, { ...boundsOf(volume.mesh!), [part]: value }),
  }));
}

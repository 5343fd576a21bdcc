// The stored form of a bloom. docs/saving.md describes it; what has been stored once must open for ever.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { wrongValue } from "../../settings/errors.js";
import type { Rgb } from "../../settings/specs.js";
import type { BloomOptions, BloomState } from "../../settings/types.js";
import { isRecord, validateOptions, validateValue } from "../../settings/validate.js";
import { EMISSION_SPEC, STRENGTH_SPEC, type GivenValues, type StrengthTarget } from "../emitters/thingValues.js";
import { validateOverrides, validateVolume, type BloomVolumeOptions, type Volumes } from "../volumes/volumes.js";
import { isLink, type Link, type Links } from "./storedLinks.js";
import {
  restoreOptions,
  storeOptions,
  withoutStoredTextures,
  type OptionsOwner,
  type StoredOptions,
} from "./storedOptions.js";

const FORMAT_VERSION = 1;

/** The parts of hosts/core/bloomCore.ts that are stored. */
interface StorableBloom extends OptionsOwner, GivenValues {
  readonly settings: {
    readonly state: BloomState;
    pullColors(): void;
    set(options: BloomOptions, fromDefaults: boolean): void;
  };
  readonly volumes: Volumes;
  readonly links: Links;
}

export interface StoredBloom {
  formatVersion: number;
  settings: StoredOptions;
  volumes: (Omit<BloomVolumeOptions, "mesh" | "settings"> & { link?: Link; settings: StoredOptions })[];
  meshStrengths: { link: Link; factor: number }[];
  /** Left out when there are none. */
  meshEmissions?: { link: Link; color: Rgb }[];
  cameraOverrides: { link: Link; settings: StoredOptions }[];
}

/** Leaves out what belongs to an object that has left the scene. */
function linked<Value>(
  core: StorableBloom,
  section: string,
  entries: Iterable<readonly [{ id: string } | null, Value]>,
  store: (value: Value) => object,
): never[] {
  const records = [...entries].flatMap(([target, value]) => {
    const link = target ? core.links.linkTo(target) : undefined;
    return target && !link ? [] : { ...(link && { link }), ...store(value) };
  });
  return [...records, ...core.links.stillWaiting(section)] as never[];
}

export function storeBloom(core: StorableBloom): StoredBloom {
  core.links.resolve();
  core.settings.pullColors();
  const volumes = core.volumes.list.map(({ mesh, ...rest }) => [mesh, rest] as const);
  const meshEmissions = linked(core, "meshEmissions", core.emissions.values, (color) => ({ color: [...color] }));
  return {
    formatVersion: FORMAT_VERSION,
    settings: storeOptions(core, core.settings.state),
    volumes: linked(core, "volumes", volumes, (volume) => ({
      ...volume,
      settings: storeOptions(core, volume.settings),
    })),
    meshStrengths: linked(core, "meshStrengths", core.strengths.values, (factor) => ({ factor })),
    ...(meshEmissions.length > 0 && { meshEmissions }),
    cameraOverrides: linked(core, "cameraOverrides", core.volumes.overrides, (patch) => ({
      settings: storeOptions(core, patch),
    })),
  };
}

function volumeOptions(
  record: StoredBloom["volumes"][number],
  read: (options: StoredOptions) => BloomOptions,
): BloomVolumeOptions {
  const options = { ...record, settings: read(record.settings) };
  delete options.link;
  return options;
}

/** Throws for anything that `restoreBloom` would fail on, before a bloom is made. */
export function checkStored(stored: StoredBloom): void {
  const version = stored?.formatVersion;
  if (!Number.isInteger(version) || version < 1)
    throw wrongValue("a stored bloom's formatVersion", version, "a whole number from 1");
  if (version > FORMAT_VERSION)
    throw new Error(
      `Bloom: this was saved in format version ${version}, and this release reads up to ${FORMAT_VERSION}. Update babylonjs-multi-gaussian-bloom.`,
    );
  validateOptions(withoutStoredTextures(stored.settings));
  for (const section of ["volumes", "meshStrengths", "meshEmissions", "cameraOverrides"] as const) {
    const records = section === "meshEmissions" ? (stored[section] ?? []) : stored[section];
    const isSound = (record: unknown): boolean =>
      isRecord(record) && (isLink(record.link) || (section === "volumes" && record.link === undefined));
    if (!Array.isArray(records) || !records.every(isSound))
      throw wrongValue(`a stored bloom's ${section}`, records, "a list of records, each with its link");
  }
  for (const record of stored.volumes) validateVolume(volumeOptions(record, withoutStoredTextures));
  for (const { factor } of stored.meshStrengths) validateValue("a stored mesh strength", STRENGTH_SPEC, factor);
  for (const { color } of stored.meshEmissions ?? []) validateValue("a stored mesh emission", EMISSION_SPEC, color);
  for (const { settings } of stored.cameraOverrides) validateOverrides(withoutStoredTextures(settings));
}

export function restoreBloom(core: StorableBloom, stored: StoredBloom, rootUrl: string): void {
  const { links, volumes } = core;
  const restore = (options: StoredOptions): BloomOptions => restoreOptions(options, core.scene, rootUrl);

  core.settings.set(restore(stored.settings), true);
  for (const record of stored.volumes) {
    const { link } = record;
    const add = (mesh?: AbstractMesh): unknown => volumes.add({ ...volumeOptions(record, restore), mesh });
    // One at a time, because order decides among equal priorities.
    if (link) links.whenFound("volumes", link, record, add);
    else add();
    links.resolve();
  }
  for (const record of stored.meshStrengths)
    links.whenFound("meshStrengths", record.link, record, (target: StrengthTarget) =>
      core.strengths.set(target, record.factor),
    );
  for (const record of stored.meshEmissions ?? [])
    links.whenFound("meshEmissions", record.link, record, (target: StrengthTarget) =>
      core.emissions.set(target, record.color),
    );
  for (const record of stored.cameraOverrides) {
    links.whenFound("cameraOverrides", record.link, record, (camera: Camera) =>
      volumes.setOverrides(camera, restore(record.settings)),
    );
  }
  links.resolve();
}

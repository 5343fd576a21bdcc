// The stored form of a bloom. docs/saving.md describes it; what has been stored once must open for ever.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { wrongValue } from "../../settings/errors.js";
import { SETTINGS } from "../../settings/schema.js";
import type { BloomOptions, BloomPatch, TextureLike } from "../../settings/types.js";
import { isRecord, validateOptions, validateValue } from "../../settings/validate.js";
import type { BloomCore } from "../../hosts/core/bloomCore.js";
import { Loans } from "../../babylon/temporaryOverrides.js";
import type { StrengthTarget } from "../meshStrength/meshStrengths.js";
import { isLink, type Link } from "./storedLinks.js";
import { validateVolume, type BloomVolumeOptions } from "../volumes/volumes.js";

const FORMAT_VERSION = 1;

/** `dirtTexture` may also be what `Texture.serialize()` gives. */
type StoredOptions = Omit<BloomOptions, "dirtTexture"> & { dirtTexture?: unknown };

export interface StoredBloom {
  formatVersion: number;
  settings: StoredOptions;
  volumes: (Omit<BloomVolumeOptions, "mesh" | "settings"> & { link?: Link; settings: StoredOptions })[];
  meshStrengths: { link: Link; factor: number }[];
  cameraOverrides: { link: Link; settings: StoredOptions }[];
}

function storeOptions(core: BloomCore, patch: BloomPatch): StoredOptions {
  const { dirtTexture, ...plain } = patch;
  const stored: StoredOptions = JSON.parse(JSON.stringify(plain));
  if (typeof dirtTexture !== "object" || dirtTexture === null)
    return dirtTexture === undefined ? stored : { ...stored, dirtTexture };
  const texture = dirtTexture as BaseTexture & TextureLike;
  const loans = new Loans();
  // Babylon loads a texture by its name and stores none without one. It stores the pixels of one with no file only when told to.
  if (!texture.name || (texture.url && !texture.url.endsWith(texture.name)))
    loans.lend(texture, "name", texture.url || "bloom dirt");
  if (!texture.url) loans.lend(Texture, "ForceSerializeBuffers", true);
  try {
    stored.dirtTexture = texture.serialize() ?? undefined;
  } finally {
    loans.giveBack();
  }
  if (!stored.dirtTexture)
    core.warnOnce("Babylon cannot serialize this dirtTexture, so the saved bloom has none. Use a texture with a URL.");
  return stored;
}

/** Leaves out what belongs to an object that has left the scene. */
function linked<Value>(
  core: BloomCore,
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

export function storeBloom(core: BloomCore): StoredBloom {
  core.links.resolve();
  core.settings.pullColors();
  const volumes = core.volumes.list.map(({ mesh, ...rest }) => [mesh, rest] as const);
  return {
    formatVersion: FORMAT_VERSION,
    settings: storeOptions(core, core.settings.state),
    volumes: linked(core, "volumes", volumes, (volume) => ({
      ...volume,
      settings: storeOptions(core, volume.settings),
    })),
    meshStrengths: linked(core, "meshStrengths", core.strengths.factors, (factor) => ({ factor })),
    cameraOverrides: linked(core, "cameraOverrides", core.volumes.overrides, (patch) => ({
      settings: storeOptions(core, patch),
    })),
  };
}

function withoutStoredTexture(options: StoredOptions): BloomOptions {
  return (isRecord(options?.dirtTexture) ? { ...options, dirtTexture: null } : options) as BloomOptions;
}

function volumeOptions(
  record: StoredBloom["volumes"][number],
  read: (options: StoredOptions) => BloomOptions,
): BloomVolumeOptions {
  const options = { ...record, settings: read(record.settings) };
  delete options.link;
  return options;
}

/** Throws for anything that `restoreBloom` would stumble on, before a bloom is made. */
export function checkStored(stored: StoredBloom): void {
  const version = stored?.formatVersion;
  if (!Number.isInteger(version) || version < 1)
    throw wrongValue("a stored bloom's formatVersion", version, "a whole number from 1");
  if (version > FORMAT_VERSION)
    throw new Error(
      `Bloom: this was saved in format version ${version}, and this release reads up to ${FORMAT_VERSION}. Update babylonjs-multi-gaussian-bloom.`,
    );
  validateOptions(withoutStoredTexture(stored.settings));
  for (const section of ["volumes", "meshStrengths", "cameraOverrides"] as const) {
    const records = stored[section];
    const isSound = (record: unknown): boolean =>
      isRecord(record) && (isLink(record.link) || (section === "volumes" && record.link === undefined));
    if (!Array.isArray(records) || !records.every(isSound))
      throw wrongValue(`a stored bloom's ${section}`, records, "a list of records, each with its link");
  }
  for (const record of stored.volumes) validateVolume(volumeOptions(record, withoutStoredTexture));
  for (const { factor } of stored.meshStrengths)
    validateValue("a stored mesh strength", SETTINGS.defaultMeshStrength, factor);
  for (const { settings } of stored.cameraOverrides) validateOptions(withoutStoredTexture(settings));
}

export function restoreBloom(core: BloomCore, stored: StoredBloom, rootUrl: string): void {
  const { links, volumes } = core;
  const restore = (options: StoredOptions): BloomOptions =>
    (isRecord(options.dirtTexture)
      ? { ...options, dirtTexture: Texture.Parse({ ...options.dirtTexture }, core.scene, rootUrl) }
      : options) as BloomOptions;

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
  for (const record of stored.cameraOverrides) {
    links.whenFound("cameraOverrides", record.link, record, (camera: Camera) =>
      volumes.setOverrides(camera, restore(record.settings)),
    );
  }
  links.resolve();
}

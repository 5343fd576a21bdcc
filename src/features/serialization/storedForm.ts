// The stored form of a bloom. docs/reference/saving.md describes it; what has been stored once must open for ever.
import type { Scene } from "@babylonjs/core/scene.js";
import type { BlobFiles } from "../../render/pictures/blobFiles.js";
import type { BloomSettingsInput, BloomState, TextureSettingName } from "../../settings/types.js";
import type { Emission } from "../emitters/thingKinds.js";
import type { ThingValues } from "../emitters/thingValues.js";
import type { BloomVolumeOptions, Volumes } from "../volumes/volumes.js";
import type { Leftovers } from "./leftovers.js";
import type { ParsedTextures } from "./parsedTextures.js";
import type { Link } from "./sceneIndex.js";
import type { Links } from "./storedLinks.js";

/** Raise it only when an older reader would misread a newer file. */
export const FORMAT_VERSION = 1;

/** As `BloomSettingsInput`, but a texture setting may also hold a stored texture. */
export type StoredOptions = Omit<BloomSettingsInput, TextureSettingName> & { [Name in TextureSettingName]?: unknown };

export interface StoredBloom {
  formatVersion: number;
  settings: StoredOptions;
  volumes: (Omit<BloomVolumeOptions, "mesh" | "settings"> & { link?: Link; settings: StoredOptions })[];
  meshStrengths: { link: Link; factor: number }[];
  // Each of these is left out when there are none.
  meshEmissions?: { link: Link; color: Emission }[];
  meshSpreads?: { link: Link; scale: number }[];
  meshReceivedGlows?: { link: Link; amount: number }[];
  /** The "bloomStrength" buffers that Babylon does not save. */
  instanceStrengths?: { link: Link; factor: number }[];
  vertexStrengths?: { link: Link; factors: number[] }[];
  cameraOverrides: { link: Link; settings: StoredOptions }[];
}

/** The parts of hosts/core/bloomCore.ts that are stored. */
export interface StorableBloom {
  readonly scene: Scene;
  readonly settings: {
    readonly state: BloomState;
    pullColors(): void;
    set(options: BloomSettingsInput, fromDefaults?: boolean): void;
  };
  readonly things: ThingValues;
  readonly volumes: Volumes;
  readonly links: Links;
  readonly leftovers: Leftovers;
  readonly parsedTextures: ParsedTextures;
  readonly blobFiles: BlobFiles;
  readonly onSettingsAddedObservable: { add(callback: () => void): unknown };
}

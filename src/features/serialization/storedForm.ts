// The stored form of a bloom. docs/saving.md describes it; what has been stored once must open for ever.
import type { Scene } from "@babylonjs/core/scene.js";
import type { BlobFiles } from "../../render/pictures/blobFiles.js";
import type { Rgb } from "../../settings/specs.js";
import type { BloomOptions, BloomState, TextureSettingName } from "../../settings/types.js";
import type { EmitterValues } from "../emitters/objectValues.js";
import type { BloomVolumeOptions, Volumes } from "../volumes/volumes.js";
import type { Leftovers } from "./leftovers.js";
import type { ParsedTextures } from "./parsedTextures.js";
import type { Link } from "./sceneIndex.js";
import type { Links } from "./storedLinks.js";

/** Raise it only when an older reader would misread a newer file. */
export const FORMAT_VERSION = 1;

/** As `BloomOptions`, but a texture setting may also hold a stored texture. */
export type StoredOptions = Omit<BloomOptions, TextureSettingName> & { [Name in TextureSettingName]?: unknown };

export interface StoredBloom {
  formatVersion: number;
  settings: StoredOptions;
  volumes: (Omit<BloomVolumeOptions, "mesh" | "settings"> & { link?: Link; settings: StoredOptions })[];
  meshStrengths: { link: Link; factor: number }[];
  /** Left out when there are none. */
  meshEmissions?: { link: Link; color: Rgb }[];
  cameraOverrides: { link: Link; settings: StoredOptions }[];
}

/** The parts of hosts/core/bloomCore.ts that are stored. */
export interface StorableBloom extends Pick<EmitterValues, "strengths" | "emissions"> {
  readonly scene: Scene;
  readonly settings: {
    readonly state: BloomState;
    pullColors(): void;
    set(options: BloomOptions, fromDefaults?: boolean): void;
  };
  readonly volumes: Volumes;
  readonly links: Links;
  readonly leftovers: Leftovers;
  readonly parsedTextures: ParsedTextures;
  readonly blobFiles: BlobFiles;
  readonly onSettingsAddedObservable: { add(callback: () => void): unknown };
}

import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { isDisposed } from "../../babylon/disposal.js";
import { wrongValue } from "../../settings/errors.js";
import { defaultState, settingsToStore } from "../../settings/state.js";
import { checkKeys, isRecord, validateValue } from "../../settings/validate.js";
import type { ObjectValues, StrengthTarget } from "../emitters/objectValues.js";
import { THING_KINDS } from "../emitters/thingKinds.js";
import { validateVolume } from "../volumes/volumes.js";
import type { Unused } from "./leftovers.js";
import { isLink, type Link, type LinkKind } from "./sceneIndex.js";
import { SettingsReader } from "./settingsReader.js";
import { liveValueOf } from "./standIns.js";
import { prepareInstanceStrength, prepareVertexStrengths } from "./storedBuffers.js";
import { FORMAT_VERSION, type StorableBloom } from "./storedForm.js";

type Fields = Record<string, unknown>;

const EMITTER_KINDS: readonly LinkKind[] = ["mesh", "node", "particles"];
const VOLUME_FIELDS = ["link", "name", "settings", "priority", "blendDistance", "blendTime", "weight"];

/** How one list of records is read. */
interface Section<Found> {
  readonly name: string;
  /** What its links may name. */
  readonly kinds: readonly LinkKind[];
  /** The keys of a record. With none, each record is a bare link. */
  readonly fields?: readonly string[];
  readonly mayLackLink?: boolean;
  /** It is not stored while it is empty. */
  readonly isOptional?: boolean;
  /** Throws at a record that cannot be used. Returns what applies the record to the thing that it names. */
  prepare(record: Fields): (found: Found) => void;
}

/**
 * Reads a stored bloom into a new one. It never throws, since Babylon's loader would then drop the rest of the file.
 * What it cannot use goes to the bloom's `leftovers`.
 */
export class BloomReader {
  readonly #core: StorableBloom;
  readonly #stored: Fields;
  readonly #settings: SettingsReader;
  readonly #unused = new Map<string, Unused>();
  /** The keys that nothing has read yet. */
  readonly #unread: Set<string>;

  public constructor(core: StorableBloom, stored: object, rootUrl: string) {
    this.#core = core;
    this.#stored = stored as Fields;
    this.#unread = new Set(Object.keys(stored));
    this.#settings = new SettingsReader(core, rootUrl);
  }

  /** Reads one key. If `use` throws, the value is saved again for as long as the bloom would store `standIn` there. */
  public readKey(key: string, standIn: unknown, use: (value: unknown) => void): void {
    const value = this.#stored[key];
    this.#unread.delete(key);
    if (value === undefined || this.#core.leftovers.attempt(() => use(value))) return;
    this.#unused.set(key, [value, standIn]);
  }

  public readSection<Found>(section: Section<Found>): void {
    const { leftovers } = this.#core;
    this.readKey(section.name, section.isOptional ? undefined : [], (records) => {
      if (!Array.isArray(records)) throw wrongValue(section.name, records, "a list");
      for (const record of records)
        if (!leftovers.attempt(() => this.#readRecord(section, record))) leftovers.recordsOf(section.name).push(record);
    });
  }

  /** Reads what both hosts store. Call it before the host's own keys, so that a later format is named first. */
  public readLook(): void {
    const { settings, leftovers, onSettingsAddedObservable } = this.#core;
    this.readKey("formatVersion", FORMAT_VERSION, checkVersion);
    this.readKey("settings", settingsToStore(defaultState()), (stored) => {
      const { patch, unused } = this.#settings.readOwn(asRecord("settings", stored));
      settings.set(patch, true);
      leftovers.keep(settings, unused);
    });
    onSettingsAddedObservable.add(() => this.#settings.useKeptSettings());
    this.#readVolumes();
    for (const values of this.#core.things.all) this.#readThings(values);
    this.#readBuffers();
    this.#readOverrides();
  }

  /**
   * Applies the records whose things are there. A key that nothing has read may come from a later release, and is kept.
   * @param ofHost What the host would now store of itself.
   */
  public finish(ofHost: object): void {
    for (const key of this.#unread)
      if (!Object.hasOwn(ofHost, key)) this.#unused.set(key, [this.#stored[key], undefined]);
    this.#core.leftovers.keep(this.#core, this.#unused);
    this.#core.links.resolve();
  }

  #readRecord<Found>({ name, kinds, fields, mayLackLink, prepare }: Section<Found>, record: unknown): void {
    const parts = asRecord(`each of the ${name}`, record);
    if (fields) checkKeys(`${name} field`, parts, fields);
    const link = fields ? parts.link : parts;
    const live = liveValueOf(link);
    const isSound = live || (link === undefined ? mayLackLink : isLink(link) && kinds.includes(link.kind));
    if (!isSound) throw wrongValue(`each link of the ${name}`, link, `{ kind, id, nth } of a ${kinds.join(" or ")}`);
    const use = prepare(parts);
    this.#core.links.whenFound({
      section: name,
      link: live ? undefined : (link as Link | undefined),
      recordWith: (newLink) => (fields ? { ...parts, link: newLink } : newLink),
      // A volume outlives its mesh for as long as it fades.
      use: live ? () => isDisposed(live) || use(live as Found) : use,
    });
  }

  #readVolumes(): void {
    const { volumes, leftovers } = this.#core;
    this.readSection<AbstractMesh>({
      name: "volumes",
      kinds: ["mesh"],
      fields: VOLUME_FIELDS,
      mayLackLink: true,
      prepare: ({ name, settings, priority, blendDistance, blendTime, weight }) => {
        const options = { name, priority, blendDistance, blendTime, weight };
        validateVolume({ ...options, settings: {} });
        const stored = asRecord("a volume's settings", settings);
        this.#settings.readOverrides(stored);
        // They are read again then, since an effect may have been imported in the meantime.
        return (mesh) => {
          const { patch, unused } = this.#settings.readOverrides(stored);
          const volume = validateVolume({ ...options, mesh, settings: patch });
          leftovers.keep(volume, unused);
          volumes.update(volume, true);
        };
      },
    });
  }

  #readThings(values: ObjectValues<unknown>): void {
    const { noun, spec, section, field } = values.kind;
    const { leftovers } = this.#core;
    this.readSection<StrengthTarget>({
      name: section,
      kinds: EMITTER_KINDS,
      fields: ["link", field],
      isOptional: values.kind !== THING_KINDS.strengths,
      prepare: (record) => {
        validateValue(`a mesh's ${noun}`, spec, record[field]);
        return (target) => {
          // Only now is it known whether a spread is one too many.
          const isUsed = leftovers.attempt(() => values.set(target, record[field]));
          if (!isUsed && !leftovers.recordsOf(section).includes(record)) leftovers.recordsOf(section).push(record);
        };
      },
    });
  }

  #readBuffers(): void {
    const common = { kinds: ["mesh"], isOptional: true } as const;
    this.readSection({
      ...common,
      name: "instanceStrengths",
      fields: ["link", "factor"],
      prepare: prepareInstanceStrength,
    });
    this.readSection({
      ...common,
      name: "vertexStrengths",
      fields: ["link", "factors"],
      prepare: prepareVertexStrengths,
    });
  }

  #readOverrides(): void {
    const { volumes, leftovers } = this.#core;
    this.readSection<Camera>({
      name: "cameraOverrides",
      kinds: ["camera"],
      fields: ["link", "settings"],
      prepare: ({ settings }) => {
        const stored = asRecord("a camera's overrides", settings);
        this.#settings.readOverrides(stored);
        return (camera) => {
          const { patch, unused } = this.#settings.readOverrides(stored);
          volumes.setOverrides(camera, patch);
          leftovers.keep(volumes.overrides.get(camera)!, unused);
        };
      },
    });
  }
}

function asRecord(name: string, value: unknown): Fields {
  if (!isRecord(value)) throw wrongValue(name, value, "an object");
  return value;
}

function checkVersion(version: unknown): void {
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1)
    throw wrongValue("formatVersion", version, "a whole number from 1");
  if (version > FORMAT_VERSION)
    throw new Error(
      `it was saved in format version ${version}, and this release reads up to ${FORMAT_VERSION}. Update babylonjs-multi-gaussian-bloom.`,
    );
}

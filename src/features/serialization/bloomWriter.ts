import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { textureSettingNames } from "../../settings/registry.js";
import { changedOptionalSettings, settingsToStore } from "../../settings/state.js";
import type { BloomPatch } from "../../settings/types.js";
import { validateOptions } from "../../settings/validate.js";
import { isWholeLook } from "../volumes/volumes.js";
import { indexScene, only, type Link, type Linkable } from "./sceneIndex.js";
import { standInFor } from "./standIns.js";
import { instanceStrengthsOf, vertexStrengthsOf } from "./storedBuffers.js";
import { FORMAT_VERSION, type StorableBloom, type StoredBloom, type StoredOptions } from "./storedForm.js";
import { storeTexture } from "./storedTexture.js";

/** A file must hold everything. A clone shares the bloom's textures, and is given its meshes and cameras directly. */
export type Purpose = "file" | "clone";

/** Writes a bloom's stored form, as the bloom is now. */
export class BloomWriter {
  readonly #core: StorableBloom;
  readonly #purpose: Purpose;
  readonly #links: ReadonlyMap<Linkable, Link>;
  /** What goes with the stored form, by key. */
  readonly #objects: ReadonlyMap<string, Linkable>;
  /** The settings of optional effects that the bloom, a volume or a camera has changed. */
  readonly #optionalInUse: ReadonlySet<string>;

  public constructor(core: StorableBloom, purpose: Purpose) {
    core.links.resolve();
    core.settings.pullColors();
    this.#core = core;
    this.#purpose = purpose;
    [this.#links, this.#objects] = indexScene(core.links.things);
    if (purpose === "file") [, this.#objects] = indexScene(only(core.links.things, (thing) => !thing.doNotSerialize));
    const { list, overrides } = core.volumes;
    const patches = [core.settings.state, ...list.map(({ settings }) => settings), ...overrides.values()];
    core.blobFiles.hold(patches);
    this.#optionalInUse = new Set(patches.flatMap(changedOptionalSettings));
  }

  /** @param ofHost What the post-process or the block stores of itself. */
  public write<OfHost extends object>(ofHost: OfHost): OfHost & StoredBloom {
    const { settings, volumes, leftovers } = this.#core;
    const byMesh = volumes.list.map((volume) => [volume.mesh, volume] as const);
    return leftovers.putBack(this.#core, {
      ...ofHost,
      formatVersion: FORMAT_VERSION,
      settings: this.#storeSettings(settings, settingsToStore(settings.state)),
      volumes: this.section("volumes", byMesh, (link, volume) => {
        const { name, priority, blendDistance, blendTime, weight } = volume;
        const stored = this.#storeOverrides(volume, volume.settings);
        return { ...(link && { link }), name, settings: stored, priority, blendDistance, blendTime, weight };
      }),
      meshStrengths: [],
      ...this.#storeThings(),
      cameraOverrides: this.section("cameraOverrides", volumes.overrides, (link, patch) => ({
        link,
        settings: this.#storeOverrides(patch, patch),
      })),
    });
  }

  /** It leaves out what belongs to a thing that has left the scene, and adds the loaded records that are not in use. */
  public section<Value>(
    name: string,
    entries: Iterable<readonly [Linkable | null, Value]>,
    store: (link: object | undefined, value: Value) => unknown,
  ): never[] {
    const { links, leftovers } = this.#core;
    const records = [...entries].flatMap(([thing, value]) => {
      if (!thing) return [store(undefined, value)];
      const link = this.#purpose === "clone" ? standInFor(thing) : this.#links.get(thing);
      return link ? [store(link, value)] : [];
    });
    return [...records, ...links.stillWaiting(name, this.#objects), ...leftovers.recordsOf(name)] as never[];
  }

  /** The lists that have any record. */
  #storeThings(): Partial<StoredBloom> {
    const { things, links } = this.#core;
    // A clone draws the same meshes, with the buffers that they have.
    const meshes = this.#purpose === "file" ? (links.things.meshes as AbstractMesh[]) : [];
    const list = (name: string, field: string, entries: Iterable<readonly [Linkable, unknown]>): [string, never[]] => [
      name,
      this.section(name, entries, (link, value) => ({ link, [field]: Array.isArray(value) ? [...value] : value })),
    ];
    const lists = [
      ...things.all.map(({ kind, values }) => list(kind.section, kind.field, values)),
      list("instanceStrengths", "factor", instanceStrengthsOf(meshes)),
      list("vertexStrengths", "factors", vertexStrengthsOf(meshes)),
    ];
    return Object.fromEntries(lists.filter(([, records]) => records.length > 0));
  }

  /** A whole look names the settings of every imported effect. Those that override nothing would only need imports. */
  #storeOverrides(owner: object, patch: BloomPatch): StoredOptions {
    const isTrimmed = this.#purpose === "file" && isWholeLook(patch);
    return this.#storeSettings(owner, isTrimmed ? settingsToStore(patch, this.#optionalInUse) : patch);
  }

  #storeSettings(owner: object, patch: BloomPatch): StoredOptions {
    // Validation gives a copy that shares nothing but the textures.
    const stored: StoredOptions = validateOptions(patch);
    for (const name of textureSettingNames()) {
      const texture = patch[name] as BaseTexture | string | null | undefined;
      if (texture) stored[name] = this.#purpose === "clone" ? standInFor(texture) : storeTexture(texture, name);
    }
    return this.#core.leftovers.putBack(owner, stored);
  }
}

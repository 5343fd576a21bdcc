// What a bloom holds for particular places and things of its scene.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { isDisposed } from "../../../babylon/disposal.js";
import type { StrengthTarget } from "../../../features/emitters/objectValues.js";
import {
  THING_KIND_NAMES,
  THING_KINDS,
  type ThingKindName,
  type ThingSection,
} from "../../../features/emitters/thingKinds.js";
import { validateVolume, type Volume } from "../../../features/volumes/volumes.js";
import type { BloomCore } from "../../../hosts/core/bloomCore.js";
import type { BloomPatch } from "../../../settings/types.js";
import { isSame } from "./isSame.js";
import { boxOfCube, createOwnBox, isOwnBox, shapeCube, type Box } from "./volumeBox.js";

export type Thing = StrengthTarget | Camera;

export interface VolumeRecord<Ref = Thing> {
  /** The volume itself, so that the app's handle to it still works after Undo. */
  readonly live?: Volume;
  readonly options: Omit<Volume, "mesh">;
  /** With neither of these, it covers the world. */
  readonly mesh?: Ref;
  readonly box?: Box;
}

type ThingLists<Ref> = Readonly<Record<ThingSection, readonly (readonly [Ref, unknown])[]>>;

/** A list for each kind of value that a thing can be given. */
export function thingLists<Ref>(listOf: (name: ThingKindName) => ThingLists<Ref>[ThingSection]): ThingLists<Ref> {
  return Object.fromEntries(THING_KIND_NAMES.map((name) => [THING_KINDS[name].section, listOf(name)])) as never;
}

/** `Ref` is how a thing is named: by itself, or by a link that outlives the scene. */
export interface Places<Ref = Thing> extends ThingLists<Ref> {
  readonly volumes: readonly VolumeRecord<Ref>[];
  readonly overrides: readonly (readonly [Ref, BloomPatch])[];
}

export const NO_PLACES: Places<never> = { volumes: [], ...thingLists<never>(() => []), overrides: [] };

export function recordOf(live: Volume): VolumeRecord {
  const { mesh, ...options } = live;
  return { live, options, ...(mesh && (isOwnBox(mesh) ? { box: boxOfCube(mesh) } : { mesh })) };
}

export function capturePlaces(core: BloomCore): Places {
  return {
    volumes: core.volumes.list.map(recordOf),
    ...thingLists<Thing>((name) => [...core.things[name].values]),
    overrides: [...core.volumes.overrides],
  };
}

/** Makes a volume as its record says. One that is not `isNew` keeps its place in the list, or out of it. */
export function writeVolume(core: BloomCore, { live, options, mesh, box }: VolumeRecord, isNew: boolean): Volume {
  const valid = validateVolume({ ...options, mesh });
  const ownBox = live?.mesh && isOwnBox(live.mesh) && !live.mesh.isDisposed() ? live.mesh : undefined;
  if (box) shapeCube((valid.mesh = ownBox ?? createOwnBox(core)), box);
  else ownBox?.dispose();
  const moves = live?.priority !== valid.priority && core.volumes.list.includes(live!);
  const volume = live ? Object.assign(live, valid) : valid;
  core.volumes.update(volume, isNew || moves || undefined);
  return volume;
}

export function removeVolume(core: BloomCore, volume: Volume): void {
  if (volume.mesh && isOwnBox(volume.mesh)) volume.mesh.dispose();
  core.volumes.update(volume, false);
}

/** `now`, with what differs between the other two as it is in `to`. */
function merged<Parts extends object>(now: Parts, from: Parts, to: Parts): Parts {
  const result = { ...now };
  for (const key of Object.keys({ ...from, ...to }) as (keyof Parts)[]) {
    if (isSame(from[key], to[key])) continue;
    if (key in to) result[key] = to[key];
    else delete result[key];
  }
  return result;
}

function withChanges(from: VolumeRecord, to: VolumeRecord): VolumeRecord {
  const now = recordOf(to.live!);
  const settings = merged(now.options.settings, from.options.settings, to.options.settings);
  const { mesh, box } = isSame([from.mesh, from.box], [to.mesh, to.box]) ? now : to;
  return { live: to.live, options: { ...merged(now.options, from.options, to.options), settings }, mesh, box };
}

function restoreVolumes(core: BloomCore, wanted: Places["volumes"], left: Places["volumes"]): void {
  const leftByVolume = new Map(left.map((record) => [record.live, record]));
  const staying = new Set(wanted.map(({ live }) => live));
  for (const { live } of left) if (!staying.has(live)) removeVolume(core, live!);
  const inOrder = wanted.flatMap((record) => {
    const before = leftByVolume.get(record.live);
    if (isSame(record, before)) return record.live!;
    const written = before ? withChanges(before, record) : record;
    return written.mesh && isDisposed(written.mesh as AbstractMesh) ? [] : writeVolume(core, written, !before);
  });
  // Among equal priorities the newer wins, so the order is part of the look.
  const listed = new Set(core.volumes.list);
  if (inOrder.some((volume, index) => volume !== core.volumes.list[index]))
    for (const volume of inOrder) if (listed.has(volume)) core.volumes.update(volume, true);
}

function restoreEach<Value>(
  wanted: readonly (readonly [Thing, Value])[],
  left: readonly (readonly [Thing, Value])[],
  set: (thing: never, value: Value | null) => void,
  removesFirst = false,
): void {
  const [wantedValues, leftValues] = [new Map(wanted), new Map(left)];
  const changed = [...new Set([...wantedValues.keys(), ...leftValues.keys()])].filter(
    (thing) => !isSame(wantedValues.get(thing), leftValues.get(thing)) && !isDisposed(thing as AbstractMesh),
  );
  // The old values go first, or for a moment there might be a spread too many.
  if (removesFirst) for (const thing of changed) set(thing as never, null);
  for (const thing of changed) set(thing as never, wantedValues.get(thing) ?? null);
}

/** Touches only what differs between the two, so whatever the app has changed since stays. */
export function restorePlaces(core: BloomCore, wanted: Places, left: Places): void {
  restoreVolumes(core, wanted.volumes, left.volumes);
  for (const values of core.things.all) {
    const section = values.kind.section as ThingSection;
    const isLimited = values.kind.mostDifferent !== undefined;
    restoreEach(wanted[section], left[section], (thing, value) => values.set(thing, value), isLimited);
  }
  restoreEach(wanted.overrides, left.overrides, (camera, patch) => core.volumes.setOverrides(camera, patch));
}

// Load: puts a file's look in place of the bloom's, as one step of the history.
import { THING_KINDS } from "../../features/emitters/thingKinds.js";
import { indexScene, type Link } from "../../features/serialization/sceneIndex.js";
import { quote } from "../../settings/errors.js";
import { textureSettingNames } from "../../settings/registry.js";
import type { BloomPatch, TextureSettingName } from "../../settings/types.js";
import { labelOf } from "./fields.js";
import { inWords, messageOf, namesOf } from "./format.js";
import { changesBetween, stateOf } from "./look/changes.js";
import { findPlaces } from "./look/linkedPlaces.js";
import { readLookFile, type StoredLook } from "./look/lookFile.js";
import { capturePlaces, restorePlaces, thingLists, type Places, type Thing } from "./look/places.js";
import { findTexture, patchesOf } from "./look/textureLinks.js";
import { faultOfPicture, needsTrying, texturesToOffer } from "./pictures.js";
import { WHOLE_LOOK, type Notice, type Tuner } from "./tuner.js";

const KIND_NAMES: Record<Link["kind"], string> = {
  camera: "camera",
  mesh: "mesh",
  node: "node",
  particles: "particle system",
};
const MOST_NAMED = 4;

/** A mesh that is out of the scene for now cannot be in a file, so a file does not take its values away. */
function placesInScene({ core, scene }: Tuner): Places {
  const [links] = indexScene(scene);
  const places = capturePlaces(core);
  const isInScene = ([thing]: readonly [Thing, unknown]): boolean => links.has(thing);
  return {
    volumes: places.volumes.filter(({ mesh }) => !mesh || links.has(mesh)),
    ...thingLists((name) => places[THING_KINDS[name].section].filter(isInScene)),
    overrides: places.overrides.filter(isInScene),
  };
}

/** A file's volume is written into the bloom's volume of that name, so that the app's handle to it still works. */
function withLiveVolumes(wanted: Places, { volumes }: Places): Places {
  const unused = [...volumes];
  const take = (name: string): Places["volumes"][number] | undefined => {
    const index = unused.findIndex(({ options }) => options.name === name);
    return index < 0 ? undefined : unused.splice(index, 1)[0];
  };
  return { ...wanted, volumes: wanted.volumes.map((record) => ({ ...record, live: take(record.options.name)?.live })) };
}

/** Gives the settings the scene's textures. One that is missing, and has no URL either, becomes undefined. */
function fillInTextures(tuner: Tuner, { settings, places, textures }: StoredLook): string[] {
  const offered = texturesToOffer(tuner);
  return textures.flatMap((link) => {
    const patch = patchesOf(settings, places!).get(link.of)!;
    patch[link.setting] = findTexture(offered, link) ?? patch[link.setting];
    const lacking = `${labelOf(link.setting)} stays as it was: this scene offers no texture ${quote(link.name)}.`;
    return patch[link.setting] === undefined ? lacking : [];
  });
}

/** Puts the old picture in place of each that is missing or fails, and returns why they failed. */
export async function keepOldPictures(
  { scene }: Tuner,
  patch: BloomPatch,
  old: BloomPatch | undefined,
  signal: AbortSignal,
): Promise<string[]> {
  const named = (textureSettingNames() as TextureSettingName[]).filter((name) => name in patch);
  const faults = await Promise.all(
    named.map(async (name) => {
      const value = patch[name];
      const fault = needsTrying(name, value) && value && (await faultOfPicture(name, value, scene, signal));
      if (fault || value === undefined) patch[name] = old?.[name];
      if (patch[name] === undefined) delete patch[name];
      return fault || [];
    }),
  );
  signal.throwIfAborted();
  return faults.flat();
}

/** Each set of settings that the file has for this scene, with the set that it replaces. */
function replacedPatches({ core }: Tuner, settings: BloomPatch, places?: Places): [BloomPatch, BloomPatch?][] {
  const { volumes = [], overrides = [] } = places ?? {};
  return [
    [settings, core.settings.state],
    ...volumes.map(({ options, live }): [BloomPatch, BloomPatch?] => [options.settings, live?.settings]),
    ...overrides.map(([camera, patch]): [BloomPatch, BloomPatch?] => [
      patch,
      core.volumes.overrides.get(camera as never),
    ]),
  ];
}

/** The volumes, meshes and cameras that had something, and do not have it in `after`. */
function whatLoses(before: Places, after: Places): { readonly name: string }[] {
  const staying = new Set(after.volumes.map(({ live }) => live));
  const sections = [...Object.values(THING_KINDS).map(({ section }) => section), "overrides" as const];
  const things = sections.flatMap((section) => {
    const kept = new Set(after[section].map(([thing]) => thing));
    return before[section].flatMap(([thing]) => (kept.has(thing) ? [] : thing));
  });
  return [...before.volumes.flatMap(({ live }) => (staying.has(live) ? [] : live!)), ...things];
}

/** All or nothing: with the spreads of meshes that are out of the scene, there may be too many. */
function replacePlaces(tuner: Tuner, places: Places): void {
  const before = placesInScene(tuner);
  try {
    restorePlaces(tuner.core, places, before);
  } catch (error) {
    restorePlaces(tuner.core, before, placesInScene(tuner));
    throw error;
  }
}

async function load(tuner: Tuner, file: File, signal: AbortSignal): Promise<Notice> {
  const stored = await readLookFile(file);
  const warnings = fillInTextures(tuner, stored);
  const missing = new Set<string>();
  const noteMissing = (_: string, { kind, id }: Link): unknown => missing.add(`the ${KIND_NAMES[kind]} ${quote(id)}`);
  const find = (): Places | undefined =>
    stored.places && withLiveVolumes(findPlaces(tuner.scene, stored.places, noteMissing), placesInScene(tuner));
  const tried = replacedPatches(tuner, stored.settings, find()).map(([patch, old]) =>
    keepOldPictures(tuner, patch, old, signal),
  );
  warnings.push(...(await Promise.all(tried)).flat());

  // The scene may have changed while the pictures were loading.
  const [before, places] = [placesInScene(tuner), find()];
  tuner.edit(`Load ${file.name}`, () => {
    if (places) replacePlaces(tuner, places);
    tuner.replaceLook("default", changesBetween(stateOf(), stateOf(stored.settings)));
  });

  if (missing.size > 0)
    warnings.push(`This scene lacks ${inWords([...missing], MOST_NAMED)}, so that part of the file is left out.`);
  const losers = places ? whatLoses(before, places) : [];
  if (losers.length > 0) warnings.push(`What was set for ${namesOf(losers)} is not in the file, and was removed.`);
  const label = "Keep only the file's settings";
  const onClick = (): void => tuner.attempt(WHOLE_LOOK, () => tuner.edit(label, () => replacePlaces(tuner, before)));
  return {
    intent: warnings.length > 0 ? "warning" : "success",
    message: [`Loaded ${quote(file.name)}.`, ...new Set(warnings)].join(" "),
    offer: losers.length > 0 ? { label, onClick } : undefined,
  };
}

export function loadFile(tuner: Tuner, file: File, signal: AbortSignal): Promise<Notice> {
  return load(tuner, file, signal).catch((cause: unknown) => {
    throw new Error(`${quote(file.name)} was not loaded: ${messageOf(cause)}`, { cause });
  });
}

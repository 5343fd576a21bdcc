// Places as plain data, which name things by links. It is what code and links are written from.
import type { Scene } from "@babylonjs/core/scene.js";
import { checkVariety, THING_KINDS } from "../../../features/emitters/thingKinds.js";
import { indexScene, isLink, keyOf, type Link } from "../../../features/serialization/sceneIndex.js";
import { validateOverrides, validateVolume } from "../../../features/volumes/volumes.js";
import { quote, wrongValue } from "../../../settings/errors.js";
import { checkKeys, validateValue } from "../../../settings/validate.js";
import { isSame } from "./isSame.js";
import { NO_PLACES, thingLists, type Places, type Thing, type VolumeRecord } from "./places.js";
import type { Box } from "./volumeBox.js";

export type LinkedPlaces = Places<Link>;

/** What `convert` cannot name is left out, with all that belongs to it. */
function mapRefs<From, To>(places: Places<From>, convert: (ref: From) => To | undefined): Places<To> {
  const pairs = <Value>(list: readonly (readonly [From, Value])[]): [To, Value][] =>
    list.flatMap(([ref, value]) => [convert(ref) ?? []].flat().map((to) => [to, value] as [To, Value]));
  return {
    volumes: places.volumes.flatMap(({ options, mesh, box }): VolumeRecord<To>[] =>
      mesh ? pairs([[mesh, options]]).map(([to]) => ({ options, mesh: to })) : [{ options, ...(box && { box }) }],
    ),
    ...thingLists((name) => pairs(places[THING_KINDS[name].section])),
    overrides: pairs(places.overrides),
  };
}

/** `onUnlinked` is told of each thing that is out of the scene, which no link can name. */
export function linkPlaces(scene: Scene, places: Places, onUnlinked?: (thing: Thing) => void): LinkedPlaces {
  if (isSame(places, NO_PLACES)) return NO_PLACES;
  const [links] = indexScene(scene);
  return mapRefs(places, (thing) => {
    const link = links.get(thing);
    if (!link) onUnlinked?.(thing);
    return link && { kind: link.kind, id: link.id, nth: link.nth };
  });
}

/** `onMissing` is told of each thing that the scene lacks. */
export function findPlaces(
  scene: Scene,
  places: LinkedPlaces,
  onMissing: (message: string, link: Link) => void,
): Places {
  const [, objects] = indexScene(scene);
  return mapRefs(places, (link) => {
    const found = objects.get(keyOf(link));
    if (!found) onMissing(`This scene has no ${quote(link.id)}, so what was set for that is left out.`, link);
    return found as Thing | undefined;
  });
}

function checkLink(link: unknown, kinds: readonly Link["kind"][]): Link {
  if (!isLink(link) || !kinds.includes(link.kind)) throw wrongValue("a link", link, `one to a ${kinds[0]}`);
  return { kind: link.kind, id: link.id, nth: link.nth };
}

function checkBox(box: unknown): Box {
  const parts = ["position", "rotation", "scaling"];
  checkKeys("box part", box, parts);
  const isTriple = (value: unknown): boolean =>
    Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);
  for (const part of parts) if (!isTriple(box[part])) throw wrongValue(`a box's ${part}`, box[part], "three numbers");
  return box as unknown as Box;
}

/** For data that anyone may have written. */
export function checkPlaces(data: unknown): LinkedPlaces {
  checkKeys("part", data, Object.keys(NO_PLACES));
  const listOf = (name: string): unknown[] => {
    const list = data[name] ?? [];
    if (!Array.isArray(list)) throw wrongValue(name, list, "a list");
    return list;
  };
  const pairs = (name: string, kinds: Link["kind"][], check: (value: unknown) => unknown): never[] =>
    listOf(name).map((pair) => {
      if (!Array.isArray(pair)) throw wrongValue(`each of the ${name}`, pair, "a link and a value");
      return [checkLink(pair[0], kinds), check(pair[1])] as never;
    });
  const things: Link["kind"][] = ["mesh", "node", "particles"];
  return {
    volumes: listOf("volumes").map((record) => {
      checkKeys("volume part", record, ["options", "mesh", "box"]);
      const { name, settings, priority, blendDistance, blendTime, weight } = validateVolume(record.options);
      const options = { name, settings, priority, blendDistance, blendTime, weight };
      if (record.mesh) return { options, mesh: checkLink(record.mesh, ["mesh"]) };
      return record.box ? { options, box: checkBox(record.box) } : { options };
    }),
    ...thingLists<Link>((name) => {
      const kind = THING_KINDS[name];
      const list = pairs(kind.section, things, (value) => validateValue(`the ${kind.noun}`, kind.spec, value));
      checkVariety(
        kind,
        list.map(([, value]: [Link, unknown]) => value),
      );
      return list;
    }),
    overrides: pairs("overrides", ["camera"], validateOverrides),
  };
}

import { ThingMap } from "../thingMap.js";

export const LISTS = {
  camera: "cameras",
  mesh: "meshes",
  node: "transformNodes",
  particles: "particleSystems",
} as const;

export type LinkKind = keyof typeof LISTS;

export const LINK_KINDS = Object.keys(LISTS) as LinkKind[];

/** Names an object of the scene in a stored bloom. Ids repeat (clones, glTF), so the rest tells them apart. */
export interface Link {
  readonly kind: LinkKind;
  readonly id: string;
  /** Counts in the scene's order. */
  readonly nth: number;
  /**
   * Only where the id is shared, and then it wins: a scene that is saved and loaded comes back in another order.
   * @internal
   */
  path?: string;
}

export interface Linkable {
  readonly id: string;
  readonly name: string;
  readonly doNotSerialize?: boolean;
  readonly isAnInstance?: boolean;
  readonly instances?: readonly Linkable[];
}

/** A scene, an asset container, or a part of one. */
export type Things = Readonly<Record<(typeof LISTS)[LinkKind], readonly Linkable[]>>;

export const only = (things: Things, isWanted: (thing: Linkable) => boolean): Things =>
  Object.fromEntries(Object.values(LISTS).map((list) => [list, things[list].filter(isWanted)])) as never;

export const keyOf = (link: Link): string => link.kind + (link.path ?? `${link.nth}#${link.id}`);

/** Babylon's types say that an id is a string, and nothing holds an app to that. JSON drops NaN. */
const isId = (value: unknown): boolean => typeof value === "string" || Number.isFinite(value);

/** As text, the id that a thing keeps through saving and loading. Babylon gives a thing that has none its name. */
export function idOf(kind: LinkKind, { id, name, isAnInstance }: Linkable): string {
  const dropsEmptyId = isAnInstance || kind === "particles";
  if (isId(id) && (id || !dropsEmptyId)) return String(id);
  return String(isId(name) ? name : undefined);
}

export function isLink(value: unknown): value is Link {
  const { kind, id, nth, path = "" } = (value ?? {}) as Link;
  return (
    LINK_KINDS.includes(kind) && (isId(id) || id === undefined) && Number.isInteger(nth) && typeof path === "string"
  );
}

/** The link to each thing, and the things by the keys of their links. */
export function indexScene(things: Things): [links: Map<Linkable, Link>, objects: Map<string, Linkable>] {
  const links = new ThingMap<Linkable, Link>();
  const objects = new Map<string, Linkable>();
  for (const kind of LINK_KINDS) {
    const list = things[LISTS[kind]];
    const counts = new Map<string, number>();
    const count = (key: string): number => counts.set(key, (counts.get(key) ?? 0) + 1).get(key)! - 1;
    for (const object of list) {
      const id = idOf(kind, object);
      const link = { kind, id, nth: count(`#${id}`) };
      links.set(object, link);
      objects.set(keyOf(link), object);
    }
    // Babylon saves instances under their source, even those that have left the scene.
    for (const { instances = [] } of list)
      for (const instance of instances) if (!links.has(instance)) count(`#${idOf(kind, instance)}`);
    // It leaves out what is marked so. A path counts each group apart.
    const addPath = (object: Linkable, above: string): void => {
      const id = idOf(kind, object);
      const group = `${above}/${id}${object.doNotSerialize ? "!" : "#"}`;
      const path = group + count(group);
      const link = links.get(object);
      if (!link) return;
      objects.set(kind + path, object);
      if (counts.get(`#${id}`)! > 1) link.path = path;
      for (const instance of object.instances ?? []) addPath(instance, path);
    };
    for (const object of list) if (!object.isAnInstance) addPath(object, "");
  }
  return [links, objects];
}

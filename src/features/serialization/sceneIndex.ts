import type { Scene } from "@babylonjs/core/scene.js";

export const LISTS = {
  camera: "cameras",
  mesh: "meshes",
  node: "transformNodes",
  particles: "particleSystems",
} as const;

export type LinkKind = keyof typeof LISTS;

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
  readonly doNotSerialize?: boolean;
  readonly isAnInstance?: boolean;
  readonly instances?: readonly Linkable[];
}

export const keyOf = (link: Link): string => link.kind + (link.path ?? `${link.nth}#${link.id}`);

/** The link to each object of the scene, and the objects by the keys of their links. */
export function indexScene(scene: Scene): [links: Map<Linkable, Link>, objects: Map<string, Linkable>] {
  const links = new Map<Linkable, Link>();
  const objects = new Map<string, Linkable>();
  for (const kind of Object.keys(LISTS) as LinkKind[]) {
    const list: readonly Linkable[] = scene[LISTS[kind]];
    const counts: Record<string, number> = {};
    const count = (key: string): number => (counts[key] = (counts[key] ?? -1) + 1);
    // Babylon saves instances under their source, and leaves out what is marked so. A path counts each group apart.
    const addPath = (object: Linkable, above: string): void => {
      const group = `${above}/${object.id}${object.doNotSerialize ? "!" : "#"}`;
      const path = group + count(group);
      const link = links.get(object);
      if (!link) return;
      objects.set(kind + path, object);
      if (counts[`#${object.id}`]) link.path = path;
      for (const instance of object.instances ?? []) addPath(instance, path);
    };
    for (const object of list) {
      const link = { kind, id: object.id, nth: count(`#${object.id}`) };
      links.set(object, link);
      objects.set(keyOf(link), object);
    }
    for (const object of list) if (!object.isAnInstance) addPath(object, "");
  }
  return [links, objects];
}

import type { Scene } from "@babylonjs/core/scene.js";

const LISTS = { camera: "cameras", mesh: "meshes", node: "transformNodes", particles: "particleSystems" } as const;

export type LinkKind = keyof typeof LISTS;

/** Names an object of the scene in a stored bloom. Ids repeat (clones, glTF), so `nth` tells them apart. */
export interface Link {
  readonly kind: LinkKind;
  readonly id: string;
  readonly nth: number;
}

interface Waiting {
  readonly section: string;
  readonly link: Link;
  readonly record: object;
  readonly use: (found: never) => void;
}

export function isLink(value: unknown): value is Link {
  const { kind, id, nth } = (value ?? {}) as Link;
  return Object.hasOwn(LISTS, kind) && typeof id === "string" && Number.isInteger(nth);
}

/** Finds what a stored bloom refers to. A loader may add that later, or never; until then the record is kept. */
export class Links {
  readonly #scene: Scene;
  #waiting: Waiting[] = [];
  #objectCount = -1;

  public constructor(scene: Scene) {
    this.#scene = scene;
  }

  public linkTo(target: { id: string }): Link | undefined {
    for (const kind of Object.keys(LISTS) as LinkKind[]) {
      const nth = this.#objectsWithId(kind, target.id).indexOf(target);
      if (nth >= 0) return { kind, id: target.id, nth };
    }
    return undefined;
  }

  public whenFound<Found>(section: string, link: Link, record: object, use: (found: Found) => void): void {
    this.#waiting.push({ section, link, record, use });
    this.#objectCount = -1;
  }

  public stillWaiting(section: string): object[] {
    return this.#waiting.filter((entry) => entry.section === section).map((entry) => entry.record);
  }

  public resolve(): void {
    if (this.#waiting.length === 0) return;
    const { cameras, meshes, transformNodes, particleSystems } = this.#scene;
    const count = cameras.length + meshes.length + transformNodes.length + particleSystems.length;
    if (count === this.#objectCount) return;
    this.#objectCount = count;
    this.#useWhatIsFound();
  }

  #useWhatIsFound(): void {
    this.#waiting = this.#waiting.filter(({ link, use }) => {
      const found = this.#objectsWithId(link.kind, link.id)[link.nth];
      if (found) use(found as never);
      return !found;
    });
  }

  #objectsWithId(kind: LinkKind, id: string): object[] {
    return (this.#scene[LISTS[kind]] as { id: string }[]).filter((candidate) => candidate.id === id);
  }
}

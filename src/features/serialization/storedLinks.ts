import type { Scene } from "@babylonjs/core/scene.js";
import {
  idOf,
  indexScene,
  keyOf,
  LINK_KINDS,
  LISTS,
  only,
  type Link,
  type Linkable,
  type Things,
} from "./sceneIndex.js";

/** A stored record, and what puts it to use. */
interface Entry {
  readonly section: string;
  readonly link: Link | undefined;
  /** Gives the record as it is to be saved again, with that link. */
  readonly recordWith: (link: Link) => unknown;
  readonly use: (found: never) => void;
}

/** Finds what a stored bloom refers to. A loader may add that later, or never; until then the record is kept. */
export class Links {
  /** The scene, or the asset container that holds the bloom while that is out of the scene. */
  public things: Things;
  readonly #entries: Entry[] = [];
  #waiting: Entry[] = [];
  readonly #wantedIds = new Set<string>();
  /** What the scene had before the bloom's file was loaded into it. */
  readonly #foreign = new WeakSet<Linkable>();
  /** The objects that had the wanted ids when we last looked. */
  readonly #candidates: Linkable[] = [];
  #hasNewRecords = false;

  public constructor(scene: Scene) {
    this.things = scene;
  }

  /** A record with no link waits only for the next `resolve()`, which uses what it finds in this order. */
  public whenFound(entry: Entry): void {
    this.#entries.push(entry);
    this.#waiting.push(entry);
    if (entry.link) this.#wantedIds.add(String(entry.link.id));
    this.#hasNewRecords = true;
  }

  /** Uses every record again, and from now on passes over the scene's things that are not the file's. */
  public startAgainWithin(file: Things): void {
    for (const list of Object.values(LISTS)) {
      for (const thing of this.things[list]) this.#foreign.add(thing);
      for (const thing of file[list]) this.#foreign.delete(thing);
    }
    this.#waiting = [...this.#entries];
    this.#hasNewRecords = true;
  }

  /** Makes an exception to `startAgainWithin`. */
  public allow(thing: Linkable): void {
    this.#foreign.delete(thing);
    this.#candidates.length = 0;
  }

  /** @param objects What is being saved with them, by key. A record must not come to name one of those. */
  public stillWaiting(section: string, objects: ReadonlyMap<string, Linkable>): unknown[] {
    const unclaimed = (link: Link): Link => {
      if (!objects.has(keyOf(link))) return link;
      const next = { kind: link.kind, id: link.id, nth: link.nth };
      while (objects.has(keyOf(next))) next.nth++;
      return next;
    };
    const waiting = this.#waiting.filter((entry) => entry.section === section);
    return waiting.map(({ link, recordWith }) => recordWith(unclaimed(link!)));
  }

  /** Called every frame, so it indexes the scene only when that may find something. */
  public resolve(): void {
    if (this.#waiting.length === 0) return;
    const candidatesChanged = this.#updateCandidates();
    if (candidatesChanged || this.#hasNewRecords) this.#useWhatIsFound();
  }

  public dispose(): void {
    this.#entries.length = this.#waiting.length = this.#candidates.length = 0;
  }

  /** Whether they have changed. Babylon tells of a new mesh only after the frame, and never of a new id. */
  #updateCandidates(): boolean {
    const candidates = this.#candidates;
    let changed = false;
    let count = 0;
    for (const kind of LINK_KINDS) {
      const list = this.things[LISTS[kind]];
      for (let i = 0; i < list.length; i++) {
        if (!this.#wantedIds.has(idOf(kind, list[i]))) continue;
        changed ||= candidates[count] !== list[i];
        candidates[count++] = list[i];
      }
    }
    changed ||= candidates.length !== count;
    candidates.length = count;
    return changed;
  }

  #useWhatIsFound(): void {
    const isOwn = (thing: Linkable): boolean => !this.#foreign.has(thing);
    const [, objects] = indexScene(only(this.things, isOwn));
    this.#hasNewRecords = false;
    this.#waiting = this.#waiting.filter(({ link, use }) => {
      const found = link && objects.get(keyOf(link));
      const waits = link && !found;
      if (!waits) use(found as never);
      return waits;
    });
    if (this.#waiting.length === 0) this.#candidates.length = 0;
  }
}

import { identityOf, unwrap } from "../babylon/proxies.js";

/** A map by meshes, cameras and the like, in which a thing and every proxy of it are one key. */
export class ThingMap<Thing extends object, Value> extends Map<Thing, Value> {
  /** By identity, the form in which each thing was first given. */
  readonly #keys = new Map<object, Thing>();

  public override get(thing: Thing): Value | undefined {
    return super.get(this.#keyFor(thing));
  }

  public override has(thing: Thing): boolean {
    return super.has(this.#keyFor(thing));
  }

  public override set(thing: Thing, value: Value): this {
    const key = this.#keyFor(unwrap(thing));
    this.#keys.set(identityOf(thing), key);
    return super.set(key, value);
  }

  public override delete(thing: Thing): boolean {
    const key = this.#keyFor(thing);
    this.#keys.delete(identityOf(thing));
    return super.delete(key);
  }

  public override clear(): void {
    this.#keys.clear();
    super.clear();
  }

  #keyFor(thing: Thing): Thing {
    return (this.size > 0 && this.#keys.get(identityOf(thing))) || thing;
  }
}

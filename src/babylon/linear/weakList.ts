const LEAST_SIZE_TO_PRUNE = 64;

/** A set that can be listed, and that keeps nothing alive. */
export class WeakList<Item extends object> {
  readonly #members = new WeakSet<Item>();
  #references: WeakRef<Item>[] = [];
  #sizeToPrune = LEAST_SIZE_TO_PRUNE;

  public has(item: Item): boolean {
    return this.#members.has(item);
  }

  public add(item: Item): void {
    if (this.has(item)) return;
    this.#members.add(item);
    if (this.#references.push(new WeakRef(item)) < this.#sizeToPrune) return;
    this.#references = this.#references.filter((reference) => reference.deref());
    this.#sizeToPrune = Math.max(2 * this.#references.length, LEAST_SIZE_TO_PRUNE);
  }

  public items(): Item[] {
    return this.#references.flatMap((reference) => reference.deref() ?? []);
  }
}

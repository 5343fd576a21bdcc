// Which members can be on one object, or be looked for on one. Any others may have the same short name.

export class Neighbours {
  /** The types that one object may be taken for, by each of them. */
  #families = new Map();

  /** One object may have all of these types, one after another. */
  join(...types) {
    const [largest, ...others] = [...new Set(types.map((type) => this.#families.get(type) ?? new Set([type])))].sort(
      (a, b) => b.size - a.size,
    );
    for (const type of [...types, ...others.flatMap((family) => [...family])]) {
      largest.add(type);
      this.#families.set(type, largest);
    }
  }

  /** For each of `names`, those among them that have to differ from it. */
  among(names) {
    const neighbours = new Map(names.map((name) => [name, new Set()]));
    for (const family of new Set(this.#families.values())) {
      const members = [...family].flatMap((type) => type.getProperties()).filter(({ name }) => neighbours.has(name));
      const together = new Set(members.map(({ name }) => name));
      for (const name of together) for (const other of together) neighbours.get(name).add(other);
    }
    return neighbours;
  }
}

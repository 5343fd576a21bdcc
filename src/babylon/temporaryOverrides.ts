/** Changes to other people's objects that last part of a frame. Between frames nothing is changed, so nothing can be left behind. */
export class Loans {
  /** Owner, key, the value before, the value lent. The array is reused. */
  readonly #records: unknown[] = [];
  #used = 0;

  public lend(owner: object, key: string | number, value: unknown): void {
    const fields = owner as Record<string | number, unknown>;
    this.#records[this.#used++] = owner;
    this.#records[this.#used++] = key;
    this.#records[this.#used++] = fields[key];
    this.#records[this.#used++] = value;
    fields[key] = value;
  }

  /** What someone else has written in the meantime stays. */
  public giveBack(): void {
    while (this.#used > 0) {
      const at = (this.#used -= 4);
      const fields = this.#records[at] as Record<string, unknown>;
      const key = this.#records[at + 1] as string;
      if (fields[key] === this.#records[at + 3]) fields[key] = this.#records[at + 2];
      for (let i = at; i < at + 4; i++) this.#records[i] = undefined;
    }
  }
}

import { Logger } from "@babylonjs/core/Misc/logger.js";
import { quote } from "../../settings/errors.js";

/** More would bury the first, which is the likeliest to explain the rest. */
const MOST_CAUSES_NAMED = 8;

/** A stored value that could not be used, and what the bloom would store in its place if nobody changed that. */
export type Unused = readonly [value: unknown, standIn: unknown];

/** What a bloom could not use of its stored form. It is named in one message, and saved again as it came. */
export class Leftovers {
  readonly #byOwner = new WeakMap<object, ReadonlyMap<string, Unused>>();
  readonly #records = new Map<string, unknown[]>();
  readonly #causes = new Set<string>();

  /** Returns whether `action` went through. If it throws, its message is noted for the report. */
  public attempt(action: () => unknown): boolean {
    try {
      action();
      return true;
    } catch (error) {
      this.note(error instanceof Error ? error.message : String(error));
      return false;
    }
  }

  public note(cause: string): void {
    this.#causes.add(cause.replace(/^Bloom: /, "").replace(/\.?$/, "."));
  }

  /** Logs the causes that have been noted, as one message. */
  public report(name: string): void {
    const causes = [...this.#causes];
    if (causes.length === 0) return;
    const lines = causes.slice(0, MOST_CAUSES_NAMED);
    if (causes.length > lines.length) lines.push(`${causes.length - lines.length} more.`);
    const outcome = `the stored bloom ${quote(name)} was loaded in part. The rest is kept, and will be saved again`;
    Logger.Warn(`Bloom: ${outcome}:\n- ${lines.join("\n- ")}`);
  }

  /** By key, the values of `owner` that could not be used. */
  public of(owner: object): ReadonlyMap<string, Unused> {
    return this.#byOwner.get(owner) ?? new Map();
  }

  public keep(owner: object, unused: ReadonlyMap<string, Unused>): void {
    this.#byOwner.set(owner, unused);
  }

  public forget(owner: object): void {
    this.#byOwner.delete(owner);
  }

  /** Puts each of `owner`'s unused values back, unless the app has since given that key a value of its own. */
  public putBack<Stored extends object>(owner: object, stored: Stored): Stored {
    const now = new Map(Object.entries(stored));
    for (const [key, [value, standIn]] of this.of(owner)) if (isSameJson(now.get(key), standIn)) now.set(key, value);
    return Object.fromEntries(now) as Stored;
  }

  /** The records of a section that could not be used at all. */
  public recordsOf(section: string): unknown[] {
    if (!this.#records.has(section)) this.#records.set(section, []);
    return this.#records.get(section)!;
  }
}

/** A promise has no keys, and yet is not an empty object. */
function isSameJson(a: unknown, b: unknown): boolean {
  if (!a || !b || typeof a !== "object" || typeof b !== "object" || a instanceof Promise) return a === b;
  const keys = Object.keys({ ...a, ...b }) as never[];
  return keys.every((key) => isSameJson(a[key], b[key]));
}

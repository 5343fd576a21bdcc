import { isDisposed } from "../babylon/disposal.js";
import { quote } from "../settings/errors.js";

/** What is given to a disposed thing would be kept for good, since nothing will tell of its disposal again. */
export function checkAlive(thing: { name: string } | null | undefined, given: string): void {
  if (thing && isDisposed(thing))
    throw new Error(`Bloom: ${quote(thing.name)} has been disposed, so it can have no ${given}.`);
}

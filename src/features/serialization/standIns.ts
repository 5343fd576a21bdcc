// A stored form that never leaves the page, as a clone's, may hold a stand-in for a live texture or mesh.

const liveValues = new WeakMap<object, unknown>();

export function standInFor(live: unknown, standIn: object = {}): object {
  liveValues.set(standIn, live);
  return standIn;
}

/** What a stored value stands in for, if anything. */
export function liveValueOf(stored: unknown): unknown {
  return liveValues.get(stored as object);
}

/**
 * For what can only be read asynchronously. `SceneSerializer.SerializeAsync` puts a promise's result in its place.
 * `JSON.stringify` would write `{}` for the promise and lose the picture, so it is made to fail.
 */
export function storedLater(stored: Promise<unknown>, live: unknown, what: string): object {
  // A save that is not asynchronous never looks at the result.
  stored.catch(() => undefined);
  const toJSON = (): never => {
    throw new Error(
      `Bloom: ${what} can only be read asynchronously. Save the scene with SceneSerializer.SerializeAsync, or use a ` +
        "picture with a lasting URL.",
    );
  };
  return standInFor(live, Object.assign(stored, { toJSON }));
}

type Method = (...args: never[]) => unknown;

/** For each wrapper that has been taken away, the own method that it had wrapped, if there was one. */
const removed = new WeakMap<Method, Method | undefined>();

/**
 * Gives one object a wrapper around a method, and returns the function that takes it away. If someone has wrapped the
 * wrapper by then, it stays and only passes calls on.
 * @param wrap Its `below` gives the method to call, so a wrapper that is put on the prototype later is still called.
 */
export function wrapMethod<Key extends string, Owner extends Record<Key, Method>>(
  owner: Owner,
  key: Key,
  wrap: (below: () => Owner[Key]) => Owner[Key],
): () => void {
  const own = Object.hasOwn(owner, key) ? owner[key] : undefined;
  const below = (): Owner[Key] => own ?? Object.getPrototypeOf(owner)[key];
  let wrapper: Method | undefined = wrap(below);
  const installed = ((...args) => (wrapper ?? below()).apply(owner, args)) as Method as Owner[Key];
  owner[key] = installed;
  return () => {
    wrapper = undefined;
    removed.set(installed, own);
    // Wrappers of ours that were left below this one go with it.
    while (Object.hasOwn(owner, key) && removed.has(owner[key])) {
      const wrapped = removed.get(owner[key]);
      if (wrapped) owner[key] = wrapped as Owner[Key];
      else delete owner[key];
    }
  };
}

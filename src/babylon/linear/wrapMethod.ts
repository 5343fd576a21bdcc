type Method = (...args: never[]) => unknown;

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
    if (owner[key] !== installed) return;
    if (own) owner[key] = own;
    else delete owner[key];
  };
}

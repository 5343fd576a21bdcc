// A host may be called through a Proxy, as in a Vue app. Hiding it from Vue with `__v_skip` would also stop Vue from
// following its settings, and would do nothing for other proxies.

/** It is registered, since a page may load the script twice, and tune one copy's bloom with the other's. */
const ORIGINAL = Symbol.for("multiGaussianBloom.original");

type Method = (...values: unknown[]) => unknown;

/** Call from the host's constructor. */
export function markOriginal(host: object): void {
  Object.defineProperty(host, ORIGINAL, { value: () => host, configurable: true });
}

/** The host behind a proxy of any kind. Anything else comes back as it is. */
export function originalHost<Value>(value: Value): Value {
  return (value as { [ORIGINAL]?: () => Value } | null | undefined)?.[ORIGINAL]?.() ?? value;
}

function onOriginal(method: Method): Method {
  return function (this: object, ...values) {
    return method.apply(originalHost(this), values);
  };
}

/** Makes a class's methods and accessors run on the host itself, since a proxy has no `#private` members. */
export function seeThroughProxies(prototype: object): void {
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (name === "constructor") continue;
    for (const part of ["value", "get", "set"] as const)
      if (descriptor[part]) descriptor[part] = onOriginal(descriptor[part]);
    Object.defineProperty(prototype, name, descriptor);
  }
}

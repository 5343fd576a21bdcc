import type { BloomCore } from "./bloomCore.js";

/** By their hosts. They are kept here so that they are no part of a host's public face. */
export const cores = new WeakMap<object, BloomCore>();

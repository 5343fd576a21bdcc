// Stands in for src/hosts/core/cores.ts. A page may load the script twice, and tune one copy's bloom with the other's.
import type { BloomCore } from "../hosts/core/bloomCore.js";

const page = globalThis as Record<symbol, WeakMap<object, BloomCore> | undefined>;

export const cores = (page[Symbol.for("multiGaussianBloom.cores")] ??= new WeakMap());

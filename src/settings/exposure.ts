import type { BloomState } from "./types.js";

/** What `exposureCompensation` multiplies the light by. A preserved picture has no light to expose. */
export function compensationOf({ enabled, preserveColors, exposureCompensation }: BloomState): number {
  return enabled && !preserveColors ? 2 ** exposureCompensation : 1;
}

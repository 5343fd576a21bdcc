import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";

/** A view or an emitter that is drawn only now and then keeps its targets in between, up to this long. */
export const IDLE_FRAMES_BEFORE_RELEASE = 60;
/** Views that are drawn in turn each keep theirs, up to this many. A dragged window leaves a trail of sizes. */
export const MOST_IDLE_TARGETS = 4;

export interface KeptTarget {
  readonly target: RenderTargetWrapper;
  /** Whoever uses the target sets this to 0. */
  idleFrames: number;
}

/** Call once between frames. It frees the targets that have long been idle, and idle ones that are too many. */
export function releaseIdleTargets(kept: KeptTarget[]): void {
  for (let i = kept.length - 1; i >= 0; i--) {
    const idleFrames = kept[i].idleFrames++;
    const isSpare = idleFrames > 0 && kept.length > MOST_IDLE_TARGETS;
    if (isSpare || idleFrames > IDLE_FRAMES_BEFORE_RELEASE) kept.splice(i, 1)[0].target.dispose();
  }
}

import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import "@babylonjs/core/Engines/Extensions/engine.readTexture.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";

/** Between frames: lets `draw` fill a float target, and reads it back, bottom row first. */
export function readFloats(
  engine: AbstractEngine,
  target: RenderTargetWrapper,
  draw: () => void,
): Promise<Float32Array> {
  // WebGPU would replay its snapshot in place of this draw. Turning that on again records it again.
  const { snapshotRendering } = engine;
  if (snapshotRendering) engine.snapshotRendering = false;
  try {
    draw();
    engine.restoreDefaultFramebuffer(true);
    // The public way needs a `Texture` around the target.
    return engine._readTexturePixels(target.texture!, target.width, target.height) as Promise<Float32Array>;
  } finally {
    if (snapshotRendering) engine.snapshotRendering = true;
  }
}

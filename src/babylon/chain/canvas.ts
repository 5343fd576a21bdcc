// What the canvas would have done for a view that has no post-process.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";

/** What a target is cleared with when it will be laid over something else. */
export const TRANSPARENT_BLACK = new Color4(0, 0, 0, 0);

export interface CanvasTraits {
  readonly samples: number;
  /** The page takes its colours as not premultiplied. */
  readonly hasStraightAlpha: boolean;
  /** Each time that it has been shown. */
  readonly isClearedByBrowser: boolean;
}

/** The engine's options do not tell: WebGL anti-aliases unless told not to, and the app may have made the context. */
export function canvasTraitsOf(engine: AbstractEngine): CanvasTraits {
  const { _gl, _mainPassSampleCount } = engine as { _gl?: WebGLRenderingContext; _mainPassSampleCount?: number };
  const attributes = _gl?.getContextAttributes?.();
  return {
    samples: _mainPassSampleCount ?? (attributes?.antialias ? 4 : 1),
    hasStraightAlpha: Boolean(attributes?.alpha && !attributes.premultipliedAlpha),
    isClearedByBrowser: attributes?.preserveDrawingBuffer === false,
  };
}

/** Whether the canvas shows more than white. A browser that cannot do so leaves the mode out of the configuration. */
export function isExtendedRange(engine: AbstractEngine): boolean {
  const context = engine.isWebGPU ? (engine.getRenderingCanvas()?.getContext("webgpu") as GPUCanvasContext) : null;
  const configuration = context?.getConfiguration?.();
  return configuration?.format === "rgba16float" && configuration.toneMapping?.mode === "extended";
}

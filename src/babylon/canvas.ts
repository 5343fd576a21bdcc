// What the canvas would have done for a view that has no post-process.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { Viewport } from "@babylonjs/core/Maths/math.viewport.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { hasOnlyBlooms } from "./chainOrder.js";
import { chainOf } from "./internals.js";
import { ALPHA_DISABLE, BLEND_ONE, BLEND_ONE_MINUS_SOURCE_ALPHA, BLEND_ZERO } from "./constants.js";
import type { TemporaryOverrides } from "./temporaryOverrides.js";

/** What a target is cleared with when it will be laid over something else. */
export const NOTHING = new Color4(0, 0, 0, 0);

export interface CanvasTraits {
  readonly samples: number;
  /** The page takes its colours as not premultiplied. */
  readonly hasStraightAlpha: boolean;
}

/** The engine's options do not tell: WebGL anti-aliases unless told not to, and the app may have made the context. */
export function canvasTraitsOf(engine: AbstractEngine): CanvasTraits {
  const { _gl, _mainPassSampleCount } = engine as { _gl?: WebGLRenderingContext; _mainPassSampleCount?: number };
  const attributes = _gl?.getContextAttributes?.();
  return {
    samples: Math.min(_mainPassSampleCount ?? (attributes?.antialias ? 4 : 1), engine.getCaps().maxMSAASamples || 1),
    hasStraightAlpha: Boolean(attributes?.alpha && !attributes.premultipliedAlpha),
  };
}

/** Viewports that only touch may overlap by a rounding error. */
const MARGIN = 1e-4;

const overlap = (a: Viewport, b: Viewport): boolean =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > MARGIN &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > MARGIN;

/** Whether Babylon draws this camera over an earlier picture, and not over the clear colour. */
function drawsOverPicture(scene: Scene, eye: Camera): boolean {
  if (!scene.autoClear) return true;
  const camera = eye.rigParent ?? eye;
  const cameras = scene.activeCameras;
  for (let i = 0; cameras && i < cameras.indexOf(camera); i++) {
    if (cameras[i].outputRenderTarget === camera.outputRenderTarget && overlap(cameras[i].viewport, camera.viewport)) {
      return true;
    }
  }
  return false;
}

/** Whether a bloom has to be blended over what lies below. An app that has set its blending or clearing keeps that. */
export function isOverlay(scene: Scene, camera: Camera): boolean {
  const chain = chainOf(camera);
  const first = chain.find(Boolean);
  const isUntouched =
    first?.autoClear && first.alphaMode === ALPHA_DISABLE && (first.clearColor ?? NOTHING) === NOTHING;
  return Boolean(isUntouched) && hasOnlyBlooms(chain) && drawsOverPicture(scene, camera);
}

/**
 * Makes the override under which a target's alpha tells how much of what lies below it is hidden.
 * Babylon adds alphas up, so two half-clear panes would hide everything.
 */
export function trueCoverage({ alphaState }: AbstractEngine): (overrides: TemporaryOverrides) => void {
  let original: typeof alphaState.setAlphaBlendFunctionParameters;
  const setFactors: typeof original = (source, destination, sourceAlpha, destinationAlpha, target) => {
    const covers = destination === BLEND_ONE_MINUS_SOURCE_ALPHA;
    if (covers || destination === BLEND_ONE) {
      original.call(alphaState, source, destination, covers ? BLEND_ONE : BLEND_ZERO, destination, target);
    } else {
      original.call(alphaState, source, destination, sourceAlpha, destinationAlpha, target);
    }
  };
  return (overrides) => {
    original = alphaState.setAlphaBlendFunctionParameters;
    overrides.set(alphaState, "setAlphaBlendFunctionParameters", setFactors);
  };
}

/** Draws foreground layers after the post-processes, so that they keep their colours and lie over the glow. */
export function overrideForegroundLayers(overrides: TemporaryOverrides, scene: Scene, onlyGui: boolean): void {
  for (let i = 0; i < (scene.layers?.length ?? 0); i++) {
    const layer = scene.layers[i];
    const isGui = layer.texture?.getClassName() === "AdvancedDynamicTexture";
    if (!layer.isBackground && layer.renderTargetTextures.length === 0 && (isGui || !onlyGui)) {
      overrides.set(layer, "applyPostProcess", false);
    }
  }
}

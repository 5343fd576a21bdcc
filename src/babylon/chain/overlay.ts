// A view that Babylon would have drawn over an earlier picture, which a post-process must not wipe.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Viewport } from "@babylonjs/core/Maths/math.viewport.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { canvasTraitsOf } from "./canvas.js";
import { BLEND_ONE, BLEND_ZERO } from "../blendFactors.js";
import { isSameThing, placeAmong } from "../proxies.js";
import type { TemporaryOverrides } from "../temporaryOverrides.js";

/** Viewports that only touch may overlap by a rounding error. */
const MARGIN = 1e-4;

const overlap = (a: Viewport, b: Viewport): boolean =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > MARGIN &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > MARGIN;

export class OverlayFinder {
  readonly #scene: Scene;
  readonly #browserClearsCanvas: boolean;
  /** How many frames the engine's other scenes had drawn when its last frame ended. */
  #othersFrames = -1;

  public constructor(scene: Scene) {
    this.#scene = scene;
    this.#browserClearsCanvas = canvasTraitsOf(scene.getEngine()).isClearedByBrowser;
  }

  public endEngineFrame(): void {
    this.#othersFrames = this.#countOthersFrames();
  }

  /** Over its own last frame a glow would pile up to white, so `autoClear = false` alone is not enough. */
  public drawsOverPicture(eye: Camera, isLinear: boolean): boolean {
    const scene = this.#scene;
    const camera = eye.rigParent ?? eye;
    const cameras = scene.activeCameras;
    for (let i = 0; cameras && i < placeAmong(cameras, camera); i++) {
      const earlier = cameras[i];
      if (
        isSameThing(earlier.outputRenderTarget, camera.outputRenderTarget) &&
        overlap(earlier.viewport, camera.viewport)
      )
        return true;
    }
    if (scene.autoClear) return false;
    // A headset's frame starts empty, whatever the canvas's options are. In AR, the real world lies below it.
    if (camera.getClassName() === "WebXRCamera") return true;
    if (this.#countOthersFrames() > Math.max(this.#othersFrames, 0)) return true;
    // Another library may have drawn, as under a map. But a performance priority turns autoClear off unasked.
    const startsEmpty =
      this.#browserClearsCanvas && scene.getEngine().getRenderingCanvas()!.isConnected && !camera.outputRenderTarget;
    const mayBeUnasked = isLinear && Boolean(scene.performancePriority);
    return startsEmpty && !mayBeUnasked;
  }

  #countOthersFrames(): number {
    const { scenes } = this.#scene.getEngine();
    let frames = -this.#scene.getFrameId();
    for (let i = 0; i < scenes.length; i++) frames += scenes[i].getFrameId();
    return frames;
  }
}

/**
 * Makes the override under which a target's alpha tells how much of what lies below it is hidden.
 * Babylon adds alphas up, so two half-clear panes would hide everything.
 */
export function coverageAlphaOverride({ alphaState }: AbstractEngine): (overrides: TemporaryOverrides) => void {
  let original: typeof alphaState.setAlphaBlendFunctionParameters;
  const setFactors: typeof original = (source, destination, sourceAlpha, destinationAlpha, target) => {
    const covers = destination === Constants.GL_ALPHA_FUNCTION_ONE_MINUS_SRC_ALPHA;
    const multiplies = source === Constants.GL_ALPHA_FUNCTION_DST_COLOR && destination === BLEND_ZERO;
    if (covers) {
      original.call(alphaState, source, destination, BLEND_ONE, destination, target);
    } else if (multiplies || destination === BLEND_ONE) {
      original.call(alphaState, source, destination, BLEND_ZERO, BLEND_ONE, target);
    } else {
      original.call(alphaState, source, destination, sourceAlpha, destinationAlpha, target);
    }
  };
  return (overrides) => {
    original = alphaState.setAlphaBlendFunctionParameters;
    overrides.set(alphaState, "setAlphaBlendFunctionParameters", setFactors);
  };
}

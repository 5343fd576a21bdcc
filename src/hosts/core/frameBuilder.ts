import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { Matrix } from "@babylonjs/core/Maths/math.vector.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { isExtendedRange } from "../../babylon/chain/canvas.js";
import { frameSecondsOf } from "../../babylon/frameTime.js";
import { identityOf } from "../../babylon/proxies.js";
import type { View, ViewToClear } from "../../babylon/view.js";
import type { EffectSelector } from "../../effects/effectSelector.js";
import { BackgroundCache, exposureOf } from "../../render/backgroundCache.js";
import type { BrightSources, Frame } from "../../render/frame.js";
import { anyAdapts } from "../../render/renderEffect.js";
import type { Defines } from "../../render/shaderCache.js";
import { preservesColors } from "../../render/thresholdUniforms.js";
import { compensationOf } from "../../settings/exposure.js";
import { defaultState } from "../../settings/state.js";
import type { BloomLook } from "./bloomLook.js";

const ADDS = { composite: "add" } as const;

function createBlackTexel(scene: Scene): InternalTexture {
  const [format, sampling] = [Constants.TEXTUREFORMAT_RGBA, Constants.TEXTURE_BILINEAR_SAMPLINGMODE];
  return scene.getEngine().createRawTexture(new Uint8Array(4), 1, 1, format, false, false, sampling);
}

/** A camera fits its projection to the bound target, which is no longer the view's. A graph leaves none behind. */
function projectionOf(scene: Scene, camera: Camera): Matrix {
  return scene.frameGraph ? camera.getProjectionMatrix() : scene.getProjectionMatrix();
}

/** Gathers what a view is drawn from: its settings, effects, exposure, background and time. */
export class FrameBuilder {
  readonly #scene: Scene;
  readonly #look: BloomLook;
  readonly #effects: EffectSelector;
  readonly #frame: Frame;
  /** By the identity of each viewer. */
  readonly #backgrounds = new WeakMap<object, BackgroundCache>();
  readonly #scratchDefines: Defines = {};
  readonly #hasExtendedCanvas: boolean;
  readonly #stateWithoutComposite = defaultState();

  public constructor(scene: Scene, look: BloomLook, effects: EffectSelector) {
    this.#scene = scene;
    this.#look = look;
    this.#effects = effects;
    this.#hasExtendedCanvas = isExtendedRange(scene.getEngine());
    this.#frame = {
      textures: effects.textures,
      spreads: [] as number[],
      sourcesBySpread: [] as BrightSources[],
      time: 0,
      frameSeconds: 0,
      black: createBlackTexel(scene),
      depthDecoding: { numerator: [0, 0], denominator: [0, 0], octaves: 0 },
    } as Frame;
  }

  public advanceTime(): void {
    this.#frame.frameSeconds = frameSecondsOf(this.#scene);
    this.#frame.time += this.#frame.frameSeconds;
  }

  /** What a view has to be cleared with for `shown` to reach the screen. */
  public linearClearColor(viewer: object, camera: Camera | null, shown: Color4, view: ViewToClear): Color4 {
    let cache = this.#backgrounds.get(identityOf(viewer));
    if (!cache) this.#backgrounds.set(identityOf(viewer), (cache = new BackgroundCache()));
    return cache.update(this.#scene, shown, this.#look.stateFor(camera), view, this.adapts(camera));
  }

  /** Whether an effect will set the exposure of this camera's linear view. */
  public adapts(camera: Camera | null): boolean {
    return anyAdapts(this.#effects.select(this.#look.stateFor(camera)));
  }

  public get black(): InternalTexture {
    return this.#frame.black;
  }

  public forgetClearColor(viewer: object): void {
    this.#backgrounds.delete(identityOf(viewer));
  }

  /** It is the same object each time. The emitters' layers and the depth are still to be filled in. */
  public frameFor(view: View, source: InternalTexture, gammaInput: boolean): Frame {
    const frame = this.#frame;
    frame.state = this.#look.stateFor(view.camera);
    frame.gammaInput = gammaInput;
    const preserves = preservesColors(frame);
    if (preserves && frame.state.composite === "conserve")
      frame.state = Object.assign(this.#stateWithoutComposite, frame.state, ADDS);
    const background = gammaInput || view.isOverlay ? undefined : this.#backgrounds.get(identityOf(view.viewer));
    frame.viewer = view.viewer;
    frame.camera = view.camera;
    frame.scene = source;
    frame.depth = null;
    frame.sceneExposure = gammaInput && !preserves ? 1 : exposureOf(this.#scene, this.#scratchDefines, !gammaInput);
    frame.compensation = gammaInput ? 1 : compensationOf(frame.state);
    frame.exposure = frame.sceneExposure * frame.compensation;
    frame.showsAboveWhite = this.#hasExtendedCanvas && !view.isClipped;
    frame.toneMappedLater = view.toneMappedLater;
    frame.isOverlay = view.isOverlay;
    frame.alphaUse = view.alphaUse;
    frame.effects = this.#effects.select(frame.state);
    frame.projection = view.camera && frame.effects.length > 0 ? projectionOf(this.#scene, view.camera) : null;
    frame.adapts = !gammaInput && anyAdapts(frame.effects);
    frame.clearAlpha = background?.shown.a ?? 0;
    frame.isOpaque = preserves ? view.isOpaque : frame.clearAlpha >= 1;
    frame.background = background?.background ?? null;
    frame.cleared = background?.linear ?? view.clearColor;
    return frame;
  }

  public dispose(): void {
    this.#frame.black.dispose();
  }
}

// What a view needs so that, glow aside, it comes out as it would have without the bloom.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { TRANSPARENT_BLACK } from "./canvas.js";
import { firstOtherPass, hasOnlyBlooms, laterToneMapper } from "./chainOrder.js";
import type { ChainView } from "./chainView.js";
import { ForegroundLayers } from "./foregroundLayers.js";
import { chainOf, changeInputType, overrideClearColor, usedInputTypeOf } from "../internals.js";
import { OverlayFinder, coverageAlphaOverride } from "./overlay.js";
import { prePassWouldToneMap } from "./scattering.js";
import type { SceneBloom, SceneBlooms } from "./sceneBlooms.js";
import type { TemporaryOverrides } from "../temporaryOverrides.js";

export class ViewSetup {
  public readonly overlays: OverlayFinder;
  public readonly layers: ForegroundLayers;
  readonly #scene: Scene;
  readonly #blooms: SceneBlooms;
  readonly #overrideCoverage: (overrides: TemporaryOverrides) => void;
  readonly #toClear = { hasOtherToneMapper: false, isLight: false, keepsAlpha: false };
  /** Whether the camera that is being drawn is blended over an earlier picture. */
  #isOverlay = false;
  #isOpaque = false;
  #clearColor: Color4 | null = null;

  public constructor(scene: Scene, blooms: SceneBlooms) {
    this.overlays = new OverlayFinder(scene);
    this.layers = new ForegroundLayers(scene);
    this.#scene = scene;
    this.#blooms = blooms;
    this.#overrideCoverage = coverageAlphaOverride(scene.getEngine());
  }

  /** Call just before the camera's chain is cleared. */
  public prepareCamera(camera: Camera, overrides: TemporaryOverrides): void {
    const scene = this.#scene;
    const chain = chainOf(camera);
    const bloom = scene.postProcessesEnabled && this.#blooms.firstIn(chain, true);
    this.#isOverlay = this.#isOpaque = false;
    this.layers.forget();
    if (!bloom) return;
    const isLinear = this.#blooms.isLinearCamera(camera);
    const first = chain.find(Boolean)!;
    const firstOther = firstOtherPass(chain);
    // Where the bloom has come first, the scene keeps the background that the pass after it was given.
    const ofChain = first.clearColor ?? chain[firstOther]?.clearColor;
    const shown = ofChain ?? camera.outputRenderTarget?.clearColor ?? scene.clearColor;
    const isAlone = hasOnlyBlooms(chain);
    // An app that has set the bloom's blending or clearing keeps that.
    const isOursToClear =
      isAlone && first.autoClear && first.alphaMode === Constants.ALPHA_DISABLE && !first.clearColor;
    const last = this.#blooms.lastIn(chain)!.postProcess;
    const adapts = isLinear && bloom.core.adapts(camera);
    // A layer in the scene would be metered.
    const movesOnlyGui = isLinear && !adapts;
    if (isAlone) this.layers.putAfterChain(overrides, movesOnlyGui);
    else if (chain.indexOf(last) < firstOther || this.#blooms.replacesToneMapping(chain))
      this.layers.putAfterBloom(overrides, movesOnlyGui, camera, last);
    this.#isOverlay = isOursToClear && this.overlays.drawsOverPicture(camera, isLinear);
    this.#isOpaque = first.autoClear && first.alphaMode === Constants.ALPHA_DISABLE && scene.autoClear && shown.a >= 1;
    this.#clearColor = this.#isOverlay ? null : shown;
    // Both need to know how much of what lies behind shows through.
    if (this.#isOverlay || adapts) this.#overrideCoverage(overrides);
    if (isLinear && !this.#isOverlay) {
      const toneMappedLater = laterToneMapper(chain, chain.indexOf(bloom.postProcess)) >= 0;
      this.#toClear.hasOtherToneMapper = toneMappedLater || prePassWouldToneMap(scene, camera);
      this.#toClear.keepsAlpha = first === bloom.postProcess && !scene.prePass;
      const linear = bloom.core.linearClearColor(camera, camera, shown, this.#toClear);
      overrides.set(first, "clearColor", linear);
      if (scene.prePass) overrideClearColor(overrides, scene, linear);
    } else if (isOursToClear) {
      overrides.set(first, "clearColor", this.#isOverlay || !scene.autoClear ? TRANSPARENT_BLACK : shown);
    } else if (ofChain) {
      overrides.set(first, "clearColor", ofChain);
    }
  }

  /** Call before the bloom binds its input. A texture has no camera events, so its clear colour is overridden here. */
  public prepareInput({ core, postProcess }: SceneBloom, view: ChainView, overrides: TemporaryOverrides): void {
    const { texture, camera, chain, next } = view;
    const isLinear = (view.isLinear = core.device.halfFloat && !this.#blooms.preservesColors(chain));
    // Bytes clamp and round each blend as the canvas does. In front of a pass that takes floats, the scene had those.
    const nextTakesFloats =
      core.device.halfFloat &&
      next &&
      !hasOnlyBlooms(chain) &&
      usedInputTypeOf(next) !== Constants.TEXTURETYPE_UNSIGNED_BYTE;
    changeInputType(
      postProcess,
      isLinear || nextTakesFloats ? Constants.TEXTURETYPE_HALF_FLOAT : Constants.TEXTURETYPE_UNSIGNED_BYTE,
    );
    // Babylon would change the samples of the input that it has, and on WebGPU that spoils its depth buffer.
    if (postProcess.inputTexture?.samples !== postProcess.samples) postProcess.markTextureDirty();
    view.isOverlay = this.#isOverlay && !texture && !next;
    view.isOpaque = this.#isOpaque && !this.#isOverlay && !texture;
    view.clearColor = this.#clearColor;
    if (!texture) return;
    if (isLinear) overrides.restore();
    const shown = (view.clearColor = texture.clearColor ?? this.#scene.clearColor);
    if (!isLinear) return;
    this.#toClear.hasOtherToneMapper = view.toneMappedLater;
    this.#toClear.keepsAlpha = false;
    overrides.set(texture, "clearColor", core.linearClearColor(texture, camera, shown, this.#toClear));
  }
}

import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { isImageProcessing } from "./chainOrder.js";
import { hasDefaultPipeline, overrideEnabled, storedLinearFlag, storeLinearFlag } from "./internals.js";
import { TemporaryOverrides } from "./temporaryOverrides.js";

const isRenderTarget = (texture: { isRenderTarget: boolean }): boolean => texture.isRenderTarget;

/** That of a scene, or of a material that has image processing. */
function configurationOf(owner: object): ImageProcessingConfiguration | undefined {
  return (owner as { imageProcessingConfiguration?: ImageProcessingConfiguration }).imageProcessingConfiguration;
}

/**
 * Makes materials write linear HDR in the views that have a bloom.
 *
 * Babylon has one flag for that, `applyByPostProcess`, for the whole scene, and pipelines and the prepass set and clear
 * it as they please. So while a bloom is on, the flag's getter is patched: it gives true within a bloomed view, and the
 * stored value elsewhere. Materials keep a shader for each render pass, so every view gets its own.
 *
 * Reflection probes and the like read the flag before they draw, and write back what they read. In a bloomed view that
 * would store our true, and every other view would go dark. `lockFlag` and `#undoWriteBack` undo such writes.
 */
export class LinearOutput {
  readonly #scene: Scene;
  /** Cameras, and the render pass ids of textures. */
  readonly #views: (Camera | number)[] = [];
  readonly #patched = new Set<ImageProcessingConfiguration>();
  readonly #overrides = new TemporaryOverrides();
  #viewsAdded = 0;
  #viewsDiffer = false;
  #mainCameraWasLinear = false;
  #flagAtLastCommit = false;
  /** The stored flag as it was at `lockFlag`. Undefined while it is not locked. */
  #lockedFlag: boolean | undefined;

  public constructor(scene: Scene) {
    this.#scene = scene;
  }

  public isLinearNow(): boolean {
    const scene = this.#scene;
    return this.#views.includes(scene.activeCamera!) || this.#views.includes(scene.getEngine().currentRenderPassId);
  }

  /** Call before render targets are drawn. What is written to the flag from now on lasts only until `unlockFlag`. */
  public lockFlag(): void {
    this.unlockFlag();
    if (this.#views.length > 0) this.#lockedFlag = storedLinearFlag(this.#scene.imageProcessingConfiguration);
  }

  public unlockFlag(): void {
    if (this.#lockedFlag !== undefined) storeLinearFlag(this.#scene.imageProcessingConfiguration, this.#lockedFlag);
    this.#lockedFlag = undefined;
  }

  /** Call for each bloomed view, and then `commitViews`. */
  public addView(view: Camera | number): void {
    this.#viewsDiffer ||= this.#views[this.#viewsAdded] !== view;
    this.#views[this.#viewsAdded++] = view;
  }

  /** Returns whether the views or the configurations have changed, so that materials have other shaders to compile. */
  public commitViews(): boolean {
    const scene = this.#scene;
    const undidWriteBack = this.#undoWriteBack();
    let changed = this.#viewsDiffer || this.#views.length !== this.#viewsAdded;
    this.#views.length = this.#viewsAdded;
    this.#viewsAdded = 0;
    this.#viewsDiffer = false;
    // Mirrors and probes have one render pass, for whichever camera is active.
    const mainCameraIsLinear = this.#views.includes(scene.activeCameras?.[0] ?? scene.activeCamera!);
    changed ||= mainCameraIsLinear !== this.#mainCameraWasLinear;
    this.#mainCameraWasLinear = mainCameraIsLinear;

    const patchedBefore = this.#patched.size;
    if (this.#views.length > 0) {
      this.#patchOnce(scene.imageProcessingConfiguration);
      // A material may have image processing of its own, and every one that is loaded from a saved scene does.
      for (let i = 0; i < scene.materials.length; i++) this.#patchOnce(configurationOf(scene.materials[i]));
    }
    changed ||= patchedBefore !== this.#patched.size;
    if (changed || undidWriteBack) this.#prepareMaterialsAgain();
    // A write-back does not count: `scene.isReady()` makes probes write back each time, so it would never be true.
    return changed;
  }

  /**
   * A probe that is drawn or checked between frames writes the flag back where no lock can cover it. So a flag that has
   * turned true is taken for that, if the scene has a render target and no image processing pass that would set it.
   */
  #undoWriteBack(): boolean {
    const scene = this.#scene;
    const flag = storedLinearFlag(scene.imageProcessingConfiguration);
    const isWriteBack =
      flag &&
      !this.#flagAtLastCommit &&
      this.#views.length > 0 &&
      scene.textures.some(isRenderTarget) &&
      ![...scene.postProcesses, ...scene.getEngine().postProcesses].some(isImageProcessing);
    this.#flagAtLastCommit = flag && !isWriteBack;
    storeLinearFlag(scene.imageProcessingConfiguration, this.#flagAtLastCommit);
    return isWriteBack;
  }

  #prepareMaterialsAgain(): void {
    const scene = this.#scene;
    const { blockMaterialDirtyMechanism } = scene;
    const inUse = new Set([scene, ...scene.materials].map(configurationOf));
    scene.blockMaterialDirtyMechanism = false;
    try {
      for (const configuration of this.#patched) {
        if (this.#views.length === 0 || !inUse.has(configuration)) this.#unpatch(configuration);
        configuration.onUpdateParameters.notifyObservers(configuration);
      }
      for (const material of scene.materials) if (material.isFrozen) material.markDirty(true);
    } finally {
      scene.blockMaterialDirtyMechanism = blockMaterialDirtyMechanism;
    }
  }

  #unpatch(configuration: ImageProcessingConfiguration): void {
    this.#patched.delete(configuration);
    for (const member of ["applyByPostProcess", "prepareDefines"]) Reflect.deleteProperty(configuration, member);
  }

  /** This runs every frame, so the closures are in `#patch`: a function that holds any allocates on each call. */
  #patchOnce(configuration: ImageProcessingConfiguration | undefined): void {
    if (configuration && !this.#patched.has(configuration)) this.#patch(configuration);
  }

  #patch(configuration: ImageProcessingConfiguration): void {
    this.#patched.add(configuration);
    const original = ImageProcessingConfiguration.prototype;
    Object.defineProperty(configuration, "applyByPostProcess", {
      configurable: true,
      get: () => Reflect.get(original, "applyByPostProcess", configuration) || this.isLinearNow(),
      set: (value: boolean) => {
        const isWriteBack = this.#lockedFlag !== undefined && value === configuration.applyByPostProcess;
        if (!isWriteBack) Reflect.set(original, "applyByPostProcess", value, configuration);
      },
    });
    configuration.prepareDefines = (defines, forPostProcess) => {
      // With image processing off, Babylon would ignore the flag, and materials would write gamma.
      const isOffInLinearView = !configuration.isEnabled && this.isLinearNow();
      try {
        // A pipeline turns the scene's image processing off along with its own pass. The bloom takes that pass's place.
        if (isOffInLinearView && hasDefaultPipeline(this.#scene)) overrideEnabled(this.#overrides, configuration);
        original.prepareDefines.call(configuration, defines, forPostProcess);
      } finally {
        this.#overrides.restore();
      }
      defines.IMAGEPROCESSINGPOSTPROCESS ||= isOffInLinearView;
    };
  }
}

import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { hasDefaultPipeline, HiddenField } from "./internals.js";
import { isImageProcessing } from "./chainOrder.js";

const isRenderTarget = (texture: { isRenderTarget: boolean }): boolean => texture.isRenderTarget;

/**
 * Makes materials write linear HDR for the views that have a bloom, and for no other.
 *
 * Babylon has one flag for the whole scene, which pipelines and the prepass set and clear as they please. So the flag
 * is not written: while a bloom lives, reading it gives true within a bloomed view, and what others have set elsewhere.
 * Materials keep their shaders for each render pass, so every view gets its own.
 */
export class LinearOutput {
  /** Cameras, and the render pass ids of textures. */
  readonly #views: (Camera | number)[] = [];
  #listed = 0;
  #differs = false;
  #wasLinear = false;
  #latestFlag = false;
  readonly #configurations = new Set<ImageProcessingConfiguration>();
  #flagBeforeEchoes: boolean | undefined;

  public constructor(private readonly scene: Scene) {}

  public isLinearNow(): boolean {
    return (
      this.#views.includes(this.scene.activeCamera!) || this.#views.includes(this.scene.getEngine().currentRenderPassId)
    );
  }

  /** While render targets are drawn, probes and the like read the flag and write it back. That must not stick. */
  public ignoreEchoes(ignore: boolean): void {
    const configuration = this.scene.imageProcessingConfiguration;
    if (this.#flagBeforeEchoes !== undefined)
      Reflect.set(configuration, HiddenField.applyByPostProcess, this.#flagBeforeEchoes);
    this.#flagBeforeEchoes =
      ignore && this.#views.length > 0 ? Reflect.get(configuration, HiddenField.applyByPostProcess) : undefined;
  }

  /** Call for each bloomed view, and then `commit`. */
  public list(view: Camera | number): void {
    this.#differs ||= this.#views[this.#listed] !== view;
    this.#views[this.#listed++] = view;
  }

  /** Returns whether materials have to be prepared again. */
  public commit(): boolean {
    const { scene } = this;
    const echoed = this.#undoLateEcho();
    let changed = this.#differs || this.#views.length !== this.#listed;
    this.#views.length = this.#listed;
    this.#listed = 0;
    this.#differs = false;
    // Mirrors and probes have one pass for whichever camera is active.
    const isLinear = this.#views.includes(scene.activeCameras?.[0] ?? scene.activeCamera!);
    changed ||= isLinear !== this.#wasLinear;
    this.#wasLinear = isLinear;

    const known = this.#configurations.size;
    if (this.#views.length > 0) {
      this.#takeOver(scene.imageProcessingConfiguration);
      // A material may have image processing of its own, and every one that is loaded from a saved scene does.
      for (let i = 0; i < scene.materials.length; i++)
        this.#takeOver(
          (scene.materials[i] as { imageProcessingConfiguration?: ImageProcessingConfiguration })
            .imageProcessingConfiguration,
        );
    }
    changed ||= known !== this.#configurations.size;
    // Every check for readiness may echo, so that must not ask for another.
    if (changed || echoed) this.#prepareMaterialsAgain();
    return changed;
  }

  /** A probe that is drawn or checked outside a frame echoes the flag too. With no pass to tone-map, nobody else would have set it. */
  #undoLateEcho(): boolean {
    const { imageProcessingConfiguration: configuration, textures, postProcesses } = this.scene;
    const flag: boolean = Reflect.get(configuration, HiddenField.applyByPostProcess);
    const isEcho =
      flag &&
      !this.#latestFlag &&
      this.#views.length > 0 &&
      textures.some(isRenderTarget) &&
      ![...postProcesses, ...this.scene.getEngine().postProcesses].some(isImageProcessing);
    Reflect.set(configuration, HiddenField.applyByPostProcess, (this.#latestFlag = flag && !isEcho));
    return isEcho;
  }

  #prepareMaterialsAgain(): void {
    const { scene } = this;
    const { blockMaterialDirtyMechanism } = scene;
    scene.blockMaterialDirtyMechanism = false;
    const inUse = new Set([scene, ...scene.materials].map((owner) => (owner as Scene).imageProcessingConfiguration));
    for (const configuration of this.#configurations) {
      if (this.#views.length === 0 || !inUse.has(configuration)) this.#giveBack(configuration);
      configuration.onUpdateParameters.notifyObservers(configuration);
    }
    for (const material of scene.materials) if (material.isFrozen) material.markDirty(true);
    scene.blockMaterialDirtyMechanism = blockMaterialDirtyMechanism;
  }

  #giveBack(configuration: ImageProcessingConfiguration): void {
    this.#configurations.delete(configuration);
    for (const member of ["applyByPostProcess", "prepareDefines"]) Reflect.deleteProperty(configuration, member);
  }

  #takeOver(configuration: ImageProcessingConfiguration | undefined): void {
    if (configuration && !this.#configurations.has(configuration)) this.#override(configuration);
  }

  /** Apart from `takeOver`, which runs every frame: a function that holds closures allocates on each call. */
  #override(configuration: ImageProcessingConfiguration): void {
    this.#configurations.add(configuration);
    const original = ImageProcessingConfiguration.prototype;
    Object.defineProperty(configuration, "applyByPostProcess", {
      configurable: true,
      get: () => Reflect.get(original, "applyByPostProcess", configuration) || this.isLinearNow(),
      set: (value: boolean) => {
        if (this.#flagBeforeEchoes === undefined || value !== configuration.applyByPostProcess)
          Reflect.set(original, "applyByPostProcess", value, configuration);
      },
    });
    configuration.prepareDefines = (defines, forPostProcess) => {
      const { isEnabled } = configuration;
      const forced = !isEnabled && this.isLinearNow();
      // A pipeline turns off the scene's image processing along with its own pass. The bloom then takes that pass's place.
      Reflect.set(
        configuration,
        HiddenField.imageProcessingEnabled,
        isEnabled || (forced && hasDefaultPipeline(this.scene)),
      );
      original.prepareDefines.call(configuration, defines, forPostProcess);
      Reflect.set(configuration, HiddenField.imageProcessingEnabled, isEnabled);
      defines.IMAGEPROCESSINGPOSTPROCESS ||= forced;
    };
  }
}

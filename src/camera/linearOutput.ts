import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { hasDefaultPipeline, HiddenField } from "../passes/babylonInternals.js";

/**
 * Makes materials write linear HDR for the views that have a bloom, and for no other.
 *
 * Babylon has one flag for the whole scene, which pipelines and the prepass set and clear as they please. So the flag
 * is not written: while a bloom lives, reading it gives true within a bloomed view, and what others have set elsewhere.
 * Materials keep their shaders for each render pass, so every view gets its own.
 */
export class LinearOutput {
  /** Cameras, and the render pass ids of textures. */
  private readonly views: (Camera | number)[] = [];
  private listed = 0;
  private differs = false;
  private wasLinear = false;
  private configuration: ImageProcessingConfiguration | undefined;
  private flagBeforeEchoes: boolean | undefined;

  public constructor(private readonly scene: Scene) {}

  public isLinearNow(): boolean {
    return this.views.includes(this.scene.activeCamera!) || this.views.includes(this.scene.getEngine().currentRenderPassId);
  }

  /** While render targets are drawn, probes and the like read the flag and write it back. That must not stick. */
  public ignoreEchoes(ignore: boolean): void {
    const { configuration } = this;
    if (configuration && this.flagBeforeEchoes !== undefined) Reflect.set(configuration, HiddenField.applyByPostProcess, this.flagBeforeEchoes);
    this.flagBeforeEchoes = ignore && configuration ? Reflect.get(configuration, HiddenField.applyByPostProcess) : undefined;
  }

  /** Call for each bloomed view, and then `commit`. */
  public list(view: Camera | number): void {
    this.differs ||= this.views[this.listed] !== view;
    this.views[this.listed++] = view;
  }

  /** Returns whether materials have to be prepared again. */
  public commit(): boolean {
    const configuration = this.listed > 0 ? this.scene.imageProcessingConfiguration : undefined;
    let changed = this.differs || this.views.length !== this.listed || configuration !== this.configuration;
    this.views.length = this.listed;
    this.listed = 0;
    this.differs = false;
    // Mirrors and probes have one pass for whichever camera is active.
    const isLinear = this.views.includes(this.scene.activeCameras?.[0] ?? this.scene.activeCamera!);
    changed ||= isLinear !== this.wasLinear;
    this.wasLinear = isLinear;
    if (!changed) return false;

    if (configuration !== this.configuration) this.takeOver(configuration);
    this.scene.imageProcessingConfiguration.onUpdateParameters.notifyObservers(this.scene.imageProcessingConfiguration);
    for (const material of this.scene.materials) if (material.isFrozen) material.markDirty(true);
    return true;
  }

  private takeOver(configuration: ImageProcessingConfiguration | undefined): void {
    for (const member of this.configuration ? ["applyByPostProcess", "prepareDefines"] : []) Reflect.deleteProperty(this.configuration!, member);
    this.configuration = configuration;
    if (!configuration) return;

    const original = ImageProcessingConfiguration.prototype;
    Object.defineProperty(configuration, "applyByPostProcess", {
      configurable: true,
      get: () => Reflect.get(original, "applyByPostProcess", configuration) || this.isLinearNow(),
      set: (value: boolean) => {
        if (this.flagBeforeEchoes === undefined || value !== configuration.applyByPostProcess) Reflect.set(original, "applyByPostProcess", value, configuration);
      },
    });
    configuration.prepareDefines = (defines, forPostProcess) => {
      const { isEnabled } = configuration;
      const forced = !isEnabled && this.isLinearNow();
      // A pipeline turns off the scene's image processing along with its own pass. The bloom then takes that pass's place.
      Reflect.set(configuration, HiddenField.imageProcessingEnabled, isEnabled || (forced && hasDefaultPipeline(this.scene)));
      original.prepareDefines.call(configuration, defines, forPostProcess);
      Reflect.set(configuration, HiddenField.imageProcessingEnabled, isEnabled);
      defines.IMAGEPROCESSINGPOSTPROCESS ||= forced;
    };
  }
}

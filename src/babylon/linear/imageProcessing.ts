import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { hasDefaultPipeline, overrideEnabled } from "../internals.js";
import { TemporaryOverrides } from "../temporaryOverrides.js";

const overrides = new TemporaryOverrides();

/** That of a scene, or of a material that has image processing. */
export function configurationOf(owner: object | null): ImageProcessingConfiguration | undefined {
  return (owner as { imageProcessingConfiguration?: ImageProcessingConfiguration })?.imageProcessingConfiguration;
}

const adopted = new WeakMap<Scene, ImageProcessingConfiguration>();

/** The image processing that a scene's blooms apply. It is the scene's, unless they have adopted its materials'. */
export function viewConfigurationOf(scene: Scene): ImageProcessingConfiguration {
  return adopted.get(scene) ?? scene.imageProcessingConfiguration;
}

export function adoptConfiguration(scene: Scene, configuration: ImageProcessingConfiguration | undefined): void {
  if (configuration) adopted.set(scene, configuration);
  else adopted.delete(scene);
}

/** Fills in the defines of that image processing, for a pass that does it in the materials' place. */
export function prepareImageProcessing(scene: Scene, defines: object, isLinear: boolean): void {
  const configuration = viewConfigurationOf(scene);
  try {
    // A pipeline turns the scene's image processing off along with its own pass. The bloom takes that pass's place.
    if (isLinear && !configuration.isEnabled && hasDefaultPipeline(scene)) overrideEnabled(overrides, configuration);
    // Babylon fills them in only when the last argument equals `applyByPostProcess`.
    const { prepareDefines } = ImageProcessingConfiguration.prototype;
    prepareDefines.call(configuration, defines as never, configuration.applyByPostProcess);
  } finally {
    overrides.restore();
  }
}

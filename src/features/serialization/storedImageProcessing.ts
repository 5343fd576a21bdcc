// Babylon saves a scene's image processing only as a copy in each material.
// The bloom tone-maps in their place, so it keeps one too.
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import type { Scene } from "@babylonjs/core/scene.js";

/** What pipelines and post-processes set for themselves. */
const TRANSIENT = /applyByPostProcess|isEnabled|outputTexture/;

/** What differs from Babylon's defaults, in Babylon's own stored form. */
export function storeImageProcessing(scene: Scene): object {
  const defaults = new ImageProcessingConfiguration().serialize();
  const differs = ([key, value]: [string, unknown]): boolean =>
    !TRANSIENT.test(key) && JSON.stringify(value) !== JSON.stringify(defaults[key]);
  return Object.fromEntries(Object.entries(scene.imageProcessingConfiguration.serialize()).filter(differs));
}

/** A scene that has been given image processing of its own keeps that. */
export function restoreImageProcessing(scene: Scene, stored: object, rootUrl: string): void {
  if (Object.keys(stored).length === 0 || Object.keys(storeImageProcessing(scene)).length > 0) return;
  const configuration = SerializationHelper.Parse(() => scene.imageProcessingConfiguration, stored, scene, rootUrl);
  configuration.onUpdateParameters.notifyObservers(configuration);
}

// Babylon saves a scene's image processing only as a copy in each material.
// The bloom tone-maps in their place, so it keeps one too.
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { isRecord } from "../../settings/validate.js";
import { checkLike } from "./checkLike.js";
import { parseTexture } from "./storedTexture.js";

/** What pipelines and post-processes set for themselves. */
const TRANSIENT = /applyByPostProcess|isEnabled|outputTexture/;
const GRADING_TEXTURE = /colorGradingTexture$/;

const storedDefaults = (): Record<string, unknown> => new ImageProcessingConfiguration().serialize();

/** What differs from Babylon's defaults, in Babylon's own stored form. */
export function storeImageProcessing(scene: Scene): object {
  const defaults = storedDefaults();
  const differs = ([key, value]: [string, unknown]): boolean =>
    !TRANSIENT.test(key) && JSON.stringify(value) !== JSON.stringify(defaults[key]);
  return Object.fromEntries(Object.entries(scene.imageProcessingConfiguration.serialize()).filter(differs));
}

/** The image processing that came with a stored bloom. */
export class StoredImageProcessing {
  /** As its file had it. */
  public readonly stored: object;
  readonly #scene: Scene;
  readonly #rootUrl: string;
  readonly #values: [string, unknown][];
  readonly #gradingTexture: unknown;
  /** What the scene stored just after `apply()`, as text. */
  #applied: string | undefined;

  /** It throws at damage. */
  public constructor(scene: Scene, stored: unknown, rootUrl: string) {
    checkLike("imageProcessing", stored, storedDefaults());
    const entries = Object.entries(stored ?? {}).filter(([key]) => !TRANSIENT.test(key));
    this.stored = Object.fromEntries(entries);
    this.#scene = scene;
    this.#rootUrl = rootUrl;
    this.#values = entries.filter(([key]) => !GRADING_TEXTURE.test(key));
    this.#gradingTexture = entries.find(([key]) => GRADING_TEXTURE.test(key))?.[1];
    checkLike("imageProcessing.colorGradingTexture", this.#gradingTexture, {});
  }

  /** A scene that has been given image processing of its own keeps that. If it throws, nothing has changed. */
  public apply(): void {
    const scene = this.#scene;
    const texture = this.#gradingTexture;
    if ((this.#values.length === 0 && !texture) || Object.keys(storeImageProcessing(scene)).length > 0) return;
    if (isRecord(texture)) {
      const parsed = parseTexture(texture, "colorGradingTexture", scene, this.#rootUrl);
      scene.imageProcessingConfiguration.colorGradingTexture = parsed;
    }
    this.#write(this.#values);
    this.#applied = JSON.stringify(storeImageProcessing(scene));
  }

  /** Goes back to Babylon's defaults, unless the app has changed anything since `apply()`. Returns whether it did. */
  public takeBack(): boolean {
    const configuration = this.#scene.imageProcessingConfiguration;
    const isUntouched = this.#applied === JSON.stringify(storeImageProcessing(this.#scene));
    this.#applied = undefined;
    if (!isUntouched) return false;
    configuration.colorGradingTexture?.dispose();
    configuration.colorGradingTexture = null;
    const defaults = storedDefaults();
    this.#write(this.#values.map(([key]) => [key, defaults[key]]));
    return true;
  }

  #write(values: [string, unknown][]): void {
    const configuration = this.#scene.imageProcessingConfiguration;
    SerializationHelper.ParseProperties(Object.fromEntries(values), configuration, this.#scene, this.#rootUrl);
    configuration.onUpdateParameters.notifyObservers(configuration);
  }
}

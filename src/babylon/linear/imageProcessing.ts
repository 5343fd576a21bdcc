import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { hasDefaultPipeline, overrideEnabled, storedLinearFlag } from "../internals.js";
import { TemporaryOverrides } from "../temporaryOverrides.js";

const overrides = new TemporaryOverrides();

/** That of a scene, or of a material that has image processing. */
export function configurationOf(owner: object | null): ImageProcessingConfiguration | undefined {
  return (owner as { imageProcessingConfiguration?: ImageProcessingConfiguration })?.imageProcessingConfiguration;
}

/** Fills in the defines of the scene's image processing, for a pass that does it in the materials' place. */
export function prepareImageProcessing(scene: Scene, defines: object, isLinear: boolean): void {
  const configuration = scene.imageProcessingConfiguration;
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

const ALWAYS = ["isEnabled", "exposure", "contrast", "colorGradingEnabled"];
/** Each switch, with the settings that count only while it is on. */
const SWITCHED = Object.entries({
  toneMappingEnabled: ["toneMappingType"],
  whiteBalanceEnabled: ["temperature", "tint"],
  vignetteEnabled: ["Stretch", "CenterX", "CenterY", "Weight", "CameraFov", "BlendMode"].map((end) => `vignette${end}`),
  colorCurvesEnabled: [],
});
const CURVE_SETTINGS = ["global", "highlights", "midtones", "shadows"].flatMap((range) =>
  ["Hue", "Density", "Saturation", "Exposure"].map((setting) => range + setting),
);

function differIn(names: readonly string[], a: object | null, b: object | null): boolean {
  if (!a || !b) return a !== b;
  for (let i = 0; i < names.length; i++) if (Reflect.get(a, names[i]) !== Reflect.get(b, names[i])) return true;
  return false;
}

/**
 * Whether a material's configuration gives another picture than the scene's. Each loaded material has a copy of the
 * scene's, which does not. Nor does one that leaves the work to a post-process.
 */
export function hasLookOfItsOwn(own: ImageProcessingConfiguration, scene: Scene): boolean {
  const ofScene = scene.imageProcessingConfiguration;
  if (own === ofScene || (storedLinearFlag(own) && own.isEnabled)) return false;
  for (let i = 0; i < SWITCHED.length; i++) {
    const [name, settings] = SWITCHED[i];
    const isOn = Reflect.get(own, name);
    if (isOn !== Reflect.get(ofScene, name) || (isOn && differIn(settings, own, ofScene))) return true;
  }
  return (
    differIn(ALWAYS, own, ofScene) ||
    (own.vignetteEnabled && !own.vignetteColor.equals(ofScene.vignetteColor)) ||
    (own.colorCurvesEnabled && differIn(CURVE_SETTINGS, own.colorCurves, ofScene.colorCurves)) ||
    (own.colorGradingEnabled && differIn(["name", "level"], own.colorGradingTexture, ofScene.colorGradingTexture))
  );
}

// A material may have image processing of its own. Each material of a loaded scene has a copy of what its scene had.
import type { ColorCurves } from "@babylonjs/core/Materials/colorCurves.js";
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { configurationOf } from "./imageProcessing.js";

type Look = ImageProcessingConfiguration;

const VIGNETTE_SETTINGS = ["Stretch", "CenterX", "CenterY", "Weight", "CameraFov", "BlendMode"].map(
  (setting) => `vignette${setting}` as keyof Look,
);
const CURVE_SETTINGS = ["global", "highlights", "midtones", "shadows"].flatMap((range) =>
  ["Hue", "Density", "Saturation", "Exposure"].map((setting) => (range + setting) as keyof ColorCurves),
);
const TABLE_SETTINGS = ["name", "level"] as const;

function agreeIn<Owner>(names: readonly (keyof Owner)[], a: Owner | null, b: Owner | null): boolean {
  if (!a || !b) return a === b;
  for (let i = 0; i < names.length; i++) if (a[names[i]] !== b[names[i]]) return false;
  return true;
}

/** Whether the two give the same picture. */
export function lookAlike(a: Look, b: Look): boolean {
  if (a === b) return true;
  return (
    a.isEnabled === b.isEnabled &&
    a.exposure === b.exposure &&
    a.contrast === b.contrast &&
    a.toneMappingEnabled === b.toneMappingEnabled &&
    a.whiteBalanceEnabled === b.whiteBalanceEnabled &&
    a.vignetteEnabled === b.vignetteEnabled &&
    a.colorCurvesEnabled === b.colorCurvesEnabled &&
    a.colorGradingEnabled === b.colorGradingEnabled &&
    (!a.toneMappingEnabled || a.toneMappingType === b.toneMappingType) &&
    (!a.whiteBalanceEnabled || (a.temperature === b.temperature && a.tint === b.tint)) &&
    (!a.vignetteEnabled || (agreeIn(VIGNETTE_SETTINGS, a, b) && a.vignetteColor.equals(b.vignetteColor))) &&
    (!a.colorCurvesEnabled || agreeIn(CURVE_SETTINGS, a.colorCurves, b.colorCurves)) &&
    (!a.colorGradingEnabled || agreeIn(TABLE_SETTINGS, a.colorGradingTexture, b.colorGradingTexture))
  );
}

let untouched: Look | undefined;

/**
 * Babylon saves a scene's image processing only in its materials. So in a scene that has none, the look that most of
 * the materials share is the scene's true look.
 */
export function lookOfMostMaterials(scene: Scene): Look | undefined {
  const { materials, imageProcessingConfiguration: ofScene } = scene;
  if (ofScene.applyByPostProcess || scene.frameGraph) return undefined;
  if (!lookAlike(ofScene, (untouched ??= new ImageProcessingConfiguration()))) return undefined;
  // Unlike looks cancel in pairs. If most materials share one, that one is left.
  let candidate = ofScene;
  let lead = 0;
  for (let i = 0; i < materials.length; i++) {
    const look = configurationOf(materials[i]);
    if (look && lead === 0) candidate = look;
    if (look) lead += lookAlike(look, candidate) ? 1 : -1;
  }
  if (lookAlike(candidate, ofScene)) return undefined;
  let majority = 0;
  for (let i = 0; i < materials.length; i++) {
    const look = configurationOf(materials[i]);
    if (look) majority += lookAlike(look, candidate) ? 1 : -1;
  }
  return majority > 0 && candidate.isEnabled ? candidate : undefined;
}

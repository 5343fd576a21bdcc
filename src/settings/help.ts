// Apart from the schema, so that only an app with the Inspector's panels carries it. The types keep the two in step.
import { GAUSSIAN_FIELDS, SETTINGS, type GaussianField, type SettingName, type SettingSpec } from "./schema.js";

const SETTING_HELP: Record<SettingName, string> = {
  enabled: "Off removes the bloom's passes and targets.",
  intensity: "How much glow is added.",
  kernelSize: "The glow's radius (three sigmas), in pixels of a view 1280 wide.",
  tint: "Colours the whole glow.",
  threshold: "Brightness at which glow starts. 1 is display white; 0 blooms everything.",
  knee: "Softens the threshold, in knee mode.",
  thresholdMode: "Knee passes the excess; cutoff the whole pixel; ramp fades it in.",
  brightnessMetric: "With maxChannel, pure blue glows like pure green.",
  maxBrightness: "The most that one pixel gives: tames suns and fireflies.",
  defaultMeshStrength: "Multiplies the light of all that has no strength of its own.",
  stretch: "The glow's width over its height, as in an anamorphic lens.",
  dirtTexture: 'Dirt that the glow lights up: a texture, a URL or "generated".',
  dirtIntensity: "How strongly the dirt shows.",
  starburstIntensity: "The light in the rays, relative to the glow's.",
  starburstRays: "Rays around each bright point.",
  starburstAngle: "Radians, anticlockwise. At 0 a ray points right.",
  starburstLength: "Where a ray ends, in pixels of a view 1280 wide.",
  composite: "Conserve moves light into the glow and adds none.",
  screenBlendThreshold: "Keeps glow off bright pixels, the more the lower it is. 0 is off.",
  toneMapping: "Auto is the scene's image processing; none is linear.",
  debugView: "Shows one stage alone. Split is off beside on.",
  resolutionScale: "The small Gaussian's resolution. Auto is the cheapest that is exact.",
  blur: "Kawase takes fewer fetches and more passes.",
  skipWhenDark: "Drops the blur while nothing glows. New glow is a few frames late.",
};

const FIELD_HELP: Record<GaussianField, string> = {
  weight: "Its share of the glow. Weights are divided by their sum.",
  sizeScale: "Its radius, as a multiple of the kernel size.",
  tint: "Its colour.",
};

export function helpOf(spec: SettingSpec): string {
  const nameIn = (specs: object): string | undefined => Object.entries(specs).find(([, known]) => known === spec)?.[0];
  return SETTING_HELP[nameIn(SETTINGS) as SettingName] ?? FIELD_HELP[nameIn(GAUSSIAN_FIELDS) as GaussianField];
}

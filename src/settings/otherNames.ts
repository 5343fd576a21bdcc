// What other blooms call our settings, for the advice after an unknown name. None of these names is accepted, since
// hardly any takes the same value as ours. They come from three.js, pmndrs, Unity, Unreal, Godot, PlayCanvas, and
// Babylon's own bloom and GlowLayer. Letter case, underscores and a leading "bloom" or "glow" make no difference.

/** The other names for each of ours. A word may stand twice, for names that are never allowed in the same place. */
export const OTHER_NAMES: Readonly<Record<string, string>> = {
  enabled: "isEnabled active",
  intensity: "strength weight amount opacity mix",
  kernelSize:
    "radius size sizeScale sigma spread kernel blurKernel blurKernelSize blurBloomKernelSize blurAmount blurSize diffusion levels blurLevel nMips maxIterations",
  tint: "color colour",
  threshold: "luminanceThreshold hdrThreshold glow_bloom",
  knee: "softKnee softThreshold luminanceSmoothing smoothing smoothWidth hdrScale",
  maxBrightness: "clamp hdrLuminanceCap",
  emissiveStrength: "emissiveIntensity emission",
  exposureCompensation: "exposure toneMappingExposure tonemapExposure postExposure autoExposureBias",
  stretch: "anamorphic anamorphicRatio",
  composite: "blendFunction blendMode alphaBlendingMode",
  preserveColors: "ldrMerge",
  toneMapping: "tonemap tonemapMode toneMappingType",
  quality: "highQualityFiltering fastMode",
  resolutionScale:
    "bloomScale resolution resolutionX resolutionY downscale skipIterations mainTextureRatio mainTextureFixedSize",
  blur: "mipmapBlur filter",
  samples: "mainTextureSamples multisampling msaa",
  gaussians: "bloomFactors bloomTintColors bloom1Size bloom1Tint glow_levels/1",
  weightLarge: "scatter",
  dirtTexture: "dirtMask lensDirt lensDirtTexture map",
  dirtIntensity: "dirtMaskIntensity lensDirtIntensity mapStrength",
  ghostIntensity: "lensFlareIntensity",
  ghostSize: "lensFlareBokehSize",
  glareTexture: "convolutionTexture",
  glareSize: "convolutionSize",
  glareCenter: "convolutionCenterUV",
  adaptToLight: "autoExposureSpeedUp",
  adaptToDark: "autoExposureSpeedDown",
  meteringLow: "autoExposureLowPercent",
  meteringHigh: "autoExposureHighPercent",
  // The fields of a Gaussian, and the options of a volume.
  sizeScale: "radius sigma scale",
  weight: "blendWeight factor",
  blendDistance: "blendRadius",
  settings: "profile",
};

/** For those of ours where the value that suited the other name would go wrong without an error. */
export const DIFFERENCES: Readonly<Record<string, string | undefined>> = {
  kernelSize: "It is a radius in pixels, such as 64.",
  exposureCompensation: "It is in stops, so 0 changes nothing.",
  stretch: "It is the glow's width over its height, so 1 is round.",
  weightLarge: "It is the weight of the widest Gaussian, such as 0.2.",
  samples: "It is an option of the post-process itself: files, commands, volumes and tasks do not take it.",
};

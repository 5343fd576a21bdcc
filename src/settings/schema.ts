// The settings of the bloom itself, but for those in gaussians.ts. Each effect declares its own, in its folder.
import { boolean, choice, color, HALF_MAX, number, settingsIn } from "./specs.js";

const GLOW = settingsIn("Glow", {
  /** Turns the glow on or off. While the glow is off, the bloom frees its textures and blurs nothing. */
  enabled: boolean({ default: true }),
  /**
   * Sets how bright the glow is. At 0 there is no glow. At 1 the glow holds all the light that passed the threshold.
   */
  intensity: number({ default: 0.3, min: 0, max: HALF_MAX, slider: [0, 2, 0.01] }),
  /**
   * Sets how far the glow spreads, as a radius of three sigmas. The unit is a pixel of a view that is 1280 wide, so the
   * glow keeps its share of any view.
   */
  kernelSize: number({ default: 64, min: 0, max: 4096, slider: [4, 512, 1] }),
  /**
   * Chooses which side of the view all sizes follow. With "height", the unit is a pixel of a view that is 720 high, so
   * a wider window does not enlarge the glow.
   */
  sizeReference: choice({ default: "width", options: ["width", "height"] }),
  /**
   * Makes emissive materials glow, however dim they are. Their emission is multiplied by this number and skips the
   * threshold.
   */
  emissiveStrength: number({ default: 0, min: 0, max: 1000, slider: [0, 20, 0.1] }),
  /** Colours the whole glow. With white, each light glows in its own colour. */
  tint: color({ default: [1, 1, 1] }),
});

const THRESHOLD = settingsIn("Threshold", {
  /** Sets the brightness at which things start to glow. Display white is 1, and at 0 everything glows. */
  threshold: number({ default: 1, min: 0, max: HALF_MAX, slider: [0, 10, 0.01] }),
  /**
   * Softens the threshold, so that the glow fades in. At 0.5 the fade starts at half the threshold. Only the "knee"
   * mode uses this setting.
   */
  knee: number({ default: 0.5, min: 0, max: 1, slider: [0, 1, 0.01] }),
  /**
   * Chooses how much of a bright pixel glows. "knee" takes the light above the threshold, "cutoff" takes all of the
   * light, and "ramp" fades all of the light in.
   */
  thresholdMode: choice({ default: "knee", options: ["knee", "cutoff", "ramp"] }),
  /**
   * Chooses how a pixel's brightness is measured. With "luminance", green glows far sooner than blue. With
   * "maxChannel", all colours glow alike.
   */
  brightnessMetric: choice({ default: "luminance", options: ["luminance", "maxChannel"] }),
  /** Limits the light that one pixel gives to the glow. Lower it when a sun or a sparkle floods the view. */
  maxBrightness: number({ default: HALF_MAX, min: 0, max: HALF_MAX, slider: [1, 1000, 1] }),
  /**
   * Sets the strength of everything that has no strength of its own. At 0, only the things that you give a strength can
   * glow.
   */
  defaultMeshStrength: number({ default: 1, min: 0, max: 1000, slider: [0, 5, 0.01] }),
});

const EXPOSURE = settingsIn("Exposure", {
  /** Brightens or darkens the picture, on top of the scene's exposure. The unit is a stop, so 1 doubles the light. */
  exposureCompensation: number({ default: 0, min: -15, max: 15, slider: [-6, 6, 0.1] }),
});

const LENS = settingsIn("Lens", {
  /**
   * Sets the ratio of the glow's width to its height. Above 1 the glow spreads sideways, as it does through an
   * anamorphic lens.
   */
  stretch: number({ default: 1, min: 1 / 8, max: 8, slider: [1 / 8, 8, 0.025] }),
  /**
   * Chooses what the blur sees beyond the edge of the view. With "black", the glow does not swell as a light nears an
   * edge, but the edges glow less.
   */
  border: choice({ default: "mirror", options: ["mirror", "black"] }),
});

const OUTPUT = settingsIn("Output", {
  /**
   * Keeps the picture exactly as it is without the bloom, and lays the glow over it. While this is off, the scene is
   * drawn in linear HDR.
   */
  preserveColors: boolean({ label: "Preserve colours", default: false }),
  /**
   * Chooses how the glow joins the picture. "add" brightens the picture, and "conserve" takes the glow's light from its
   * sources. "over" covers the picture, so the glow shows on white.
   */
  composite: choice({ default: "add", options: ["add", "conserve", "over"] }),
  /**
   * Fades the glow out towards the edges, so that a canvas in a page shows no hard cut. The value is a share of the
   * view's shorter side.
   */
  edgeFade: number({ default: 0, min: 0, max: 0.5, slider: [0, 0.5, 0.01] }),
  /**
   * Keeps the glow off pixels that are already bright, so that they keep their detail. A lower value has a stronger
   * effect, but 0 turns the effect off.
   */
  screenBlendThreshold: number({ default: 0, min: 0, max: HALF_MAX, slider: [0, 20, 0.1] }),
  /**
   * Chooses how HDR light is fitted to the screen. "auto" follows the scene's image processing, "none" leaves the light
   * linear, and "agx" keeps hues best.
   */
  toneMapping: choice({ default: "auto", options: ["auto", "none", "reinhard", "exposure", "agx"] }),
  /**
   * Sets how many times brighter than white the brightest lights show. This needs a WebGPU canvas with extended range.
   */
  displayPeak: number({ default: 1, min: 1, max: 100, slider: [1, 16, 0.1] }),
  /**
   * Shows one stage alone: the light that passes the threshold, one Gaussian, or the glow. "split" shows the picture
   * without and with the glow, side by side.
   */
  debugView: choice({ default: "none", options: ["none", "bright", "small", "medium", "large", "glow", "split"] }),
});

const PERFORMANCE = settingsIn("Performance", {
  /**
   * Trades accuracy for speed while `resolutionScale` is "auto". The glow's error stays within 10% for "fast", 3% for
   * "balanced" and 1% for "exact".
   */
  quality: choice({ default: "balanced", options: ["fast", "balanced", "exact"] }),
  /**
   * Sets the resolution of the small Gaussian, as a share of the view. Too low a value makes the glow blocky. "auto"
   * picks the lowest resolution that meets `quality`.
   */
  resolutionScale: choice({ default: "auto", options: ["auto", 1, 0.5, 0.25, 0.125] }),
  /**
   * Chooses the blur for a fixed `resolutionScale`. "kawase" reads fewer texels, but it needs more passes and is less
   * exact.
   */
  blur: choice({ default: "gaussian", options: ["gaussian", "kawase"] }),
});

export const CORE_SETTINGS = { ...GLOW, ...THRESHOLD, ...EXPOSURE, ...LENS, ...OUTPUT, ...PERFORMANCE };

// The settings of the bloom itself, but for those in gaussians.ts. Each effect declares its own, in its folder.
import { boolean, choice, color, HALF_MAX, number, settingsIn } from "./specs.js";

const GLOW = settingsIn("Glow", {
  /** Turns the glow on or off. While it is off, the bloom frees its targets and blurs nothing. */
  enabled: boolean({ default: true }),
  /** How bright the glow is. At 0 there is none; at 1 it holds all the light that passed the threshold. */
  intensity: number({ default: 0.3, min: 0, max: HALF_MAX, slider: [0, 2, 0.01] }),
  /** How far the glow spreads: its radius (three sigmas), in pixels of a view 1280 wide, or see `sizeReference`. */
  kernelSize: number({ default: 64, min: 0, max: 4096, slider: [4, 512, 1] }),
  /** With height, sizes are in pixels of a view 720 high, so a wider window keeps the glow's size on the scene. */
  sizeReference: choice({ default: "width", options: ["width", "height"] }),
  /** Makes emissive materials glow, however dim: it adds this many times their emission, past the threshold. */
  emissiveStrength: number({ default: 0, min: 0, max: 1000, slider: [0, 20, 0.1] }),
  /** Colours the whole glow. White leaves each light its own colour. */
  tint: color({ default: [1, 1, 1] }),
});

const THRESHOLD = settingsIn("Threshold", {
  /** The brightness at which things start to glow. 1 is display white; at 0 everything glows. */
  threshold: number({ default: 1, min: 0, max: HALF_MAX, slider: [0, 10, 0.01] }),
  /** Fades the glow in from below the threshold, so that it does not start with an edge. For knee mode only. */
  knee: number({ default: 0.5, min: 0, max: 1, slider: [0, 1, 0.01] }),
  /** What glows of a bright pixel: its excess (knee), all of it at once (cutoff), or all of it, faded in (ramp). */
  thresholdMode: choice({ default: "knee", options: ["knee", "cutoff", "ramp"] }),
  /** How brightness is judged. By luminance, green glows far sooner than blue; by maxChannel they glow alike. */
  brightnessMetric: choice({ default: "luminance", options: ["luminance", "maxChannel"] }),
  /** The most light that one pixel gives to the glow. Lower it when a sun or a sparkle floods the view. */
  maxBrightness: number({ default: HALF_MAX, min: 0, max: HALF_MAX, slider: [1, 1000, 1] }),
  /** Multiplies the light of all that has no strength of its own. At 0, only what has a strength glows. */
  defaultMeshStrength: number({ default: 1, min: 0, max: 1000, slider: [0, 5, 0.01] }),
});

const EXPOSURE = settingsIn("Exposure", {
  /** Brightens or darkens the picture, in stops, on top of the scene's exposure. A volume or a camera can set it. */
  exposureCompensation: number({ default: 0, min: -15, max: 15, slider: [-6, 6, 0.1] }),
});

const LENS = settingsIn("Lens", {
  /** The glow's width over its height. Above 1 it spreads sideways, as through an anamorphic lens. */
  stretch: number({ default: 1, min: 1 / 8, max: 8, slider: [1 / 8, 8, 0.025] }),
  /** What lies beyond the frame. With black, a halo does not swell as its light nears an edge, but edges glow less. */
  border: choice({ default: "mirror", options: ["mirror", "black"] }),
});

const OUTPUT = settingsIn("Output", {
  /** Keeps the picture exactly as it is without the bloom, and lays the glow over it. Off, the view is linear HDR. */
  preserveColors: boolean({ label: "Preserve colours", default: false }),
  /** The glow brightens the picture (add), dims its lights (conserve), or covers it and so shows on white (over). */
  composite: choice({ default: "add", options: ["add", "conserve", "over"] }),
  /** Fades the glow out over this share of the view's shorter side, so that a canvas in a page shows no hard cut. */
  edgeFade: number({ default: 0, min: 0, max: 0.5, slider: [0, 0.5, 0.01] }),
  /** Keeps the glow off pixels that are bright already, so that they keep their detail. Lower is stronger; 0 is off. */
  screenBlendThreshold: number({ default: 0, min: 0, max: HALF_MAX, slider: [0, 20, 0.1] }),
  /** How HDR light is fitted to the screen. Auto is the scene's way, none leaves it linear, and agx keeps hues best. */
  toneMapping: choice({ default: "auto", options: ["auto", "none", "reinhard", "exposure", "agx"] }),
  /** How many times brighter than white the brightest lights show. It needs an extended-range WebGPU canvas. */
  displayPeak: number({ default: 1, min: 1, max: 100, slider: [1, 16, 0.1] }),
  /** Shows one stage alone: what passes the threshold, one Gaussian, or the glow. Split shows off beside on. */
  debugView: choice({ default: "none", options: ["none", "bright", "small", "medium", "large", "glow", "split"] }),
});

const PERFORMANCE = settingsIn("Performance", {
  /** How far the glow may be from exact, at an automatic resolution: fast 10%, balanced 3%, exact 1%. */
  quality: choice({ default: "balanced", options: ["fast", "balanced", "exact"] }),
  /** The small Gaussian's resolution. If it is too low, glows turn blocky. Auto picks the lowest that will do. */
  resolutionScale: choice({ default: "auto", options: ["auto", 1, 0.5, 0.25, 0.125] }),
  /** At a fixed `resolutionScale`, Kawase takes fewer fetches for a less exact glow, in more passes. */
  blur: choice({ default: "gaussian", options: ["gaussian", "kawase"] }),
});

export const CORE_SETTINGS = { ...GLOW, ...THRESHOLD, ...EXPOSURE, ...LENS, ...OUTPUT, ...PERFORMANCE };

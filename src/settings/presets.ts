import { humanEyeGlare } from "./humanEye.js";
import type { BloomSettingsInput } from "./types.js";

export function deepFreeze<Value>(value: Value): Value {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

function makePresets(): Record<PresetName, BloomSettingsInput> {
  const oneGaussian = { weightSmall: 0, weightMedium: 1, weightLarge: 0 };
  const ue3 = { intensity: 1, threshold: 1, screenBlendThreshold: 10, kernelSize: 16, resolutionScale: 0.25 } as const;
  const list = (sizeScales: number[], weights: number[]): BloomSettingsInput["gaussians"] =>
    sizeScales.map((sizeScale, i) => ({ weight: weights[i], sizeScale }));
  return {
    // Less haze than the defaults, which would tint a whole picture. The limit is for emission far above white.
    dropIn: {
      preserveColors: true,
      knee: 0,
      emissiveStrength: 12,
      maxBrightness: 30,
      gaussians: list([0.25, 0.75, 2.25], [0.5, 0.3, 0.2]),
    },
    // A halo that clips would lose its colour, and vanish on a light page. So no emitter gives much more than white.
    productViewer: {
      preserveColors: true,
      composite: "over",
      edgeFade: 0.12,
      intensity: 0.5,
      knee: 0,
      brightnessMetric: "maxChannel",
      emissiveStrength: 4,
      maxBrightness: 4,
      sizeReference: "height",
      gaussians: list([0.35, 0.8, 1.5], [0.5, 0.35, 0.15]),
    },
    ue3: { ...ue3, ...oneGaussian },
    ue3ThreeGaussians: { ...ue3, weightSmall: 0.5, weightMedium: 0.3, weightLarge: 0.2 },
    // The sizes are percentages of the view's width.
    ue4: {
      intensity: 0.3,
      threshold: 0,
      kernelSize: 12.8,
      gaussians: list([0.3, 1, 2, 10, 30, 64], [0.3465, 0.138, 0.1176, 0.066, 0.066, 0.061]),
    },
    // A texel of a picture 128 wide is 10 pixels, so 5 texels across is a radius of 25.
    // The low threshold is for LDR content.
    fourScales: {
      intensity: 1.2,
      threshold: 0.4,
      brightnessMetric: "maxChannel",
      maxBrightness: 4,
      kernelSize: 50,
      gaussians: list([0.5, 1.1, 2.1, 4.1], [1, 1, 1, 1]),
    },
    threeScales: { knee: 0, resolutionScale: 0.5, toneMapping: "reinhard" },
    // Three sigmas of 3.8 pixels, in a view 800 wide.
    learnOpenGL: {
      intensity: 1,
      thresholdMode: "cutoff",
      threshold: 1,
      kernelSize: 18.24,
      ...oneGaussian,
      toneMapping: "exposure",
    },
    ramp: { intensity: 0.15, thresholdMode: "ramp", threshold: 0.75, kernelSize: 32, ...oneGaussian },
    // One Gaussian wide enough for the coarsest bright pass.
    mobile: { kernelSize: 48, ...oneGaussian },
    // Light falls as the distance to the power -2.7. An octave apart, the Gaussians blend to within 2% of that.
    natural: {
      intensity: 0.25,
      gaussians: [0, 1, 2, 3, 4, 5, 6, 7].map((octave) => ({
        // The widest also stands for those that would follow it.
        weight: Number((2 ** (-0.7 * octave) * (octave < 7 ? 1 : 1.3)).toPrecision(3)),
        sizeScale: 2 ** (octave - 3),
      })),
    },
    cinematic: {
      intensity: 0.6,
      threshold: 0.8,
      knee: 0.8,
      brightnessMetric: "maxChannel",
      maxBrightness: 500,
      gaussians: [
        { weight: 0.35, sizeScale: 0.25, tint: [1, 0.8, 0.65] },
        { weight: 0.3, sizeScale: 1, tint: [1, 0.92, 0.85] },
        { weight: 0.2, sizeScale: 3 },
        { weight: 0.15, sizeScale: 8, tint: [0.8, 0.9, 1] },
      ],
      dirtTexture: "generated",
      dirtIntensity: 4,
      starburstIntensity: 0.2,
      starburstAngle: 0.26,
    },
    anamorphic: {
      intensity: 0.6,
      threshold: 1.5,
      brightnessMetric: "maxChannel",
      maxBrightness: 500,
      stretch: 6,
      tint: [0.7, 0.85, 1.2],
      tintLarge: [0.35, 0.6, 1],
      starburstIntensity: 0.7,
      starburstRays: 2,
      starburstLength: 640,
    },
    // Babylon's default camera on a 16:9 screen.
    humanEye: humanEyeGlare({ horizontalFov: 1.29 }),
  };
}

/** The name of one of the `BloomPresets`. */
export type PresetName =
  | "dropIn"
  | "productViewer"
  | "ue3"
  | "ue3ThreeGaussians"
  | "ue4"
  | "fourScales"
  | "threeScales"
  | "learnOpenGL"
  | "ramp"
  | "mobile"
  | "natural"
  | "cinematic"
  | "anamorphic"
  | "humanEye";

/**
 * Ready-made looks. A preset relies on the defaults for the settings that it does not name, so give it to the
 * constructor or to `reset()`.
 *
 * Use `dropIn` to add a glow to an existing app without changing its colours, and `productViewer` on a light page. The
 * other presets draw the scene in linear HDR.
 *
 * @example
 * ```ts
 * const bloom = new MultiGaussianBloomPostProcess("bloom", camera, BloomPresets.dropIn);
 * bloom.reset({ ...BloomPresets.cinematic, intensity: 0.4 });
 * ```
 */
export const BloomPresets: Readonly<Record<PresetName, Readonly<BloomSettingsInput>>> = /* @__PURE__ */ deepFreeze(
  /* @__PURE__ */ makePresets(),
);

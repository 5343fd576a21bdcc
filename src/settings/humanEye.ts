import { fitWithLight, type FittedSettings } from "./fitGaussians.js";
import { MAX_GAUSSIANS } from "./gaussians.js";
import { REFERENCE_WIDTH } from "./specs.js";
import { checkKeys, checkNumber } from "./validate.js";

/** The viewer and the view that `humanEyeGlare` works out the glare for. */
export interface EyeOptions {
  /** The horizontal field of view, in radians. Babylon's `camera.fov` is the vertical one by default. */
  horizontalFov: number;
  /** The viewer's age in years. The default is 35. */
  age?: number;
  /** The colour of the viewer's eyes: 0 is very dark, 0.5 is brown and 1.2 is light blue. The default is 0.5. */
  pigment?: number;
}

/**
 * The result of `humanEyeGlare`, which you can pass to `reset()`.
 * @interface
 */
export type EyeSettings = FittedSettings & {
  /** The share of the light that the eye scatters. */
  intensity: number;
  /** It is 0, because an eye scatters dim light too. */
  threshold: number;
  /** The glow takes its light from its sources. */
  composite: "conserve";
};

const DEGREE = Math.PI / 180;

/**
 * The CIE general disability glare equation:
 * the share of a source's light that lands in a steradian, from 0.1 to 100 degrees away.
 */
function disabilityGlare(degrees: number, age: number, pigment: number): number {
  return (
    10 / degrees ** 3 + (5 / degrees ** 2 + (0.1 * pigment) / degrees) * (1 + (age / 62.5) ** 4) + 0.0025 * pigment
  );
}

/**
 * Returns settings that scatter light as a human eye does, by the CIE equation for disability glare. They move light
 * and add none, so only very bright lights glare.
 *
 * @example
 * ```ts
 * bloom.reset(humanEyeGlare({ horizontalFov: 1.2, age: 70 }));
 * ```
 */
export function humanEyeGlare(options: EyeOptions): EyeSettings {
  checkKeys("eye option", options, ["horizontalFov", "age", "pigment"]);
  const fov = checkNumber("horizontalFov (in radians)", options.horizontalFov, 0.02, 3);
  const age = checkNumber("age", options.age ?? 35, 0, 120);
  const pigment = checkNumber("pigment", options.pigment ?? 0.5, 0, 1.2);

  const focalLength = REFERENCE_WIDTH / 2 / Math.tan(fov / 2);
  const perPixel = (radius: number): number =>
    disabilityGlare(Math.atan(radius / focalLength) / DEGREE, age, pigment) / focalLength ** 2;
  // Closer than 3 pixels, the screen's own pixels are the blur.
  const minRadius = Math.max(3, focalLength * Math.tan(0.1 * DEGREE));
  const { settings, light } = fitWithLight(perPixel, {
    count: MAX_GAUSSIANS,
    minRadius,
    maxRadius: REFERENCE_WIDTH / 2,
  });
  // An eye has no threshold, and makes no light.
  return Object.assign(settings, {
    intensity: Number(Math.min(light, 1).toPrecision(4)),
    threshold: 0,
    composite: "conserve" as const,
  });
}

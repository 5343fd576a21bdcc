import { fitWithLight, type FittedSettings } from "./fitGaussians.js";
import { MAX_GAUSSIANS } from "./gaussians.js";
import { REFERENCE_WIDTH } from "./specs.js";
import { checkKeys, checkNumber } from "./validate.js";

export interface EyeOptions {
  /** The view's width as an angle, in radians. By default, Babylon's `camera.fov` is its height. */
  horizontalFov: number;
  /** In years. The default is 35. */
  age?: number;
  /** From 0 (very dark) through 0.5 (brown, the default) to 1.2 (light blue). */
  pigment?: number;
}

export type EyeSettings = FittedSettings & { intensity: number; threshold: number; composite: "conserve" };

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

/** Settings that scatter light as a human eye does, in shape and in amount. */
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

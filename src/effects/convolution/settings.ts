import { point } from "../../settings/point.js";
import { choice, number, settingsIn, texture } from "../../settings/specs.js";
import type { PointInput } from "../../settings/types.js";

const HDR_FILES = [".hdr", ".exr"];

export const GLARE_SETTINGS = settingsIn("Glare", {
  /**
   * Turns each point of light into this picture. "aperture" computes the picture from the shape of the aperture, by
   * diffraction.
   */
  glareTexture: texture({ builtIn: { aperture: null }, alsoTakes: HDR_FILES }),
  /** Sets how bright the glare is. At 1 the glare holds as much light as the glow. */
  glareIntensity: number({ default: 1, min: 0, max: 1000, slider: [0, 10, 0.05] }),
  /** Sets the width of the glare's picture, in the same pixels as `kernelSize`. */
  glareSize: number({ default: 640, min: 16, max: 4096, slider: [64, 2560, 8] }),
  /** Turns the glare anticlockwise, in radians. */
  glareAngle: number({ default: 0, min: -1e6, max: 1e6, slider: [-3.14, 3.14, 0.01] }),
  /**
   * Sets which point of the glare's picture lies on the light. [0, 0] is the lower left corner, and [1, 1] is the upper
   * right.
   */
  glareCenter: point({ label: "Glare centre", default: [0.5, 0.5] }),
  /**
   * Sets how many texels the glare has along the view's longer side. Twice as many give finer streaks, and cost four
   * times as much.
   */
  glareResolution: choice({ default: 512, options: [256, 512, 1024] }),
  /**
   * Sets how many blades the aperture has. An even number gives one spike for each blade, and an odd number gives two.
   */
  apertureBlades: number({ default: 6, min: 3, max: 16, slider: [3, 16, 1], integer: true }),
  /**
   * Curves the aperture's blades, which fans the spikes out. At 1 the aperture is a circle, and the glare has rings.
   */
  apertureRoundness: number({ default: 0, min: 0, max: 1, slider: [0, 1, 0.01] }),
  /** Puts scratches and dust on the aperture, which add fine coloured streaks. At 0 the aperture is clean. */
  apertureScratches: number({ default: 0.1, min: 0, max: 1, slider: [0, 1, 0.01] }),
  /** Replaces the aperture's blades with a picture that is white where light passes. "eye" and "visor" are built in. */
  apertureTexture: texture({ builtIn: { eye: null, visor: null }, alsoTakes: HDR_FILES }),
});

type GlareSettings = typeof GLARE_SETTINGS;
declare module "../../settings/types.js" {
  interface SettingSpecs extends GlareSettings {}
}

// It takes more than it gives, which a mapped type cannot say.
declare module "../../hosts/core/bloomControls.js" {
  interface BloomControls {
    /**
     * Sets which point of the glare's picture lies on the light. [0, 0] is the lower left corner, and [1, 1] is the
     * upper right.
     */
    get glareCenter(): readonly [u: number, v: number];
    set glareCenter(value: PointInput);
  }
}

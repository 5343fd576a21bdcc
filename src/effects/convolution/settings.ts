import { point } from "../../settings/point.js";
import { choice, number, settingsIn, texture } from "../../settings/specs.js";
import type { PointInput } from "../../settings/types.js";

const HDR_FILES = [".hdr", ".exr"];

export const GLARE_SETTINGS = settingsIn("Glare", {
  /** The picture that each point of light becomes. "aperture" computes it from the opening, by diffraction. */
  glareTexture: texture({ builtIn: { aperture: null }, alsoTakes: HDR_FILES }),
  /** How bright the glare is. At 1 it holds as much light as the glow. */
  glareIntensity: number({ default: 1, min: 0, max: 1000, slider: [0, 10, 0.05] }),
  /** The width that the glare's picture covers, in the same pixels as `kernelSize`. */
  glareSize: number({ default: 640, min: 16, max: 4096, slider: [64, 2560, 8] }),
  /** Turns the glare anticlockwise, in radians. */
  glareAngle: number({ default: 0, min: -1e6, max: 1e6, slider: [-3.14, 3.14, 0.01] }),
  /** The point of the glare's picture that lies on the light, from [0, 0] at its lower left to [1, 1]. */
  glareCenter: point({ label: "Glare centre", default: [0.5, 0.5] }),
  /** The glare's texels along the view's longer side. Twice as many give finer streaks, at four times the cost. */
  glareResolution: choice({ default: 512, options: [256, 512, 1024] }),
  /** The aperture's blades. An even number gives as many spikes, and an odd number twice as many. */
  apertureBlades: number({ default: 6, min: 3, max: 16, slider: [3, 16, 1], integer: true }),
  /** Curves the blades, which fans the spikes out. At 1 the aperture is a circle, and gives rings. */
  apertureRoundness: number({ default: 0, min: 0, max: 1, slider: [0, 1, 0.01] }),
  /** Scratches and dust on the aperture, which add fine coloured streaks. At 0 it is clean. */
  apertureScratches: number({ default: 0.1, min: 0, max: 1, slider: [0, 1, 0.01] }),
  /** A picture of the opening, white where light passes, in place of the blades. "eye" and "visor" are built in. */
  apertureTexture: texture({ builtIn: { eye: null, visor: null }, alsoTakes: HDR_FILES }),
});

type GlareSettings = typeof GLARE_SETTINGS;
declare module "../../settings/types.js" {
  interface SettingSpecs extends GlareSettings {}
}

// It takes more than it gives, which a mapped type cannot say.
declare module "../../hosts/core/bloomControls.js" {
  interface BloomControls {
    /** The point of the glare's picture that lies on the light, from [0, 0] at its lower left to [1, 1]. */
    get glareCenter(): readonly [u: number, v: number];
    set glareCenter(value: PointInput);
  }
}

import { boolean, number, settingsIn } from "../../settings/specs.js";

export const AUTO_EXPOSURE_SETTINGS = settingsIn("Exposure", {
  /** Follows the light as an eye does, so that a dark room and full daylight both show well. */
  autoExposure: boolean({ default: false }),
  /** The most that auto exposure darkens the picture, in stops. Raise it to let the brightest places dazzle. */
  minAutoExposure: number({ default: -12, min: -24, max: 24, slider: [-16, 16, 0.1] }),
  /** The most that auto exposure brightens the picture, in stops. Lower it to let the night stay dark. */
  maxAutoExposure: number({ default: 12, min: -24, max: 24, slider: [-16, 16, 0.1] }),
  /** How fast the picture recovers from a step into bright light, per second. At 0 it never does. */
  adaptToLight: number({ default: 3, min: 0, max: 1000, slider: [0, 10, 0.1] }),
  /** How fast the picture recovers from a step into the dark, per second. At 0 it never does. */
  adaptToDark: number({ default: 1, min: 0, max: 1000, slider: [0, 10, 0.1] }),
  /** The share of the picture, from its darkest pixels up, that the exposure ignores. */
  meteringLow: number({ default: 0.1, min: 0, max: 1, slider: [0, 1, 0.01] }),
  /** The exposure ignores the pixels that are brighter than this share of the picture, such as a sun. */
  meteringHigh: number({ default: 0.9, min: 0, max: 1, slider: [0, 1, 0.01] }),
  /** At 0 the exposure suits all of the picture alike, and at 1 mostly its middle. */
  meteringCenterWeight: number({ label: "Metering centre weight", default: 0.5, min: 0, max: 1, slider: [0, 1, 0.01] }),
});

type AutoExposureSettings = typeof AUTO_EXPOSURE_SETTINGS;
declare module "../../settings/types.js" {
  interface SettingSpecs extends AutoExposureSettings {}
}

import { boolean, number, settingsIn } from "../../settings/specs.js";

export const AUTO_EXPOSURE_SETTINGS = settingsIn("Exposure", {
  /** Adapts the exposure to the light, as an eye does, so that both a dark room and full daylight show well. */
  autoExposure: boolean({ default: false }),
  /** Limits how far auto exposure darkens the picture, in stops. Raise it to let the brightest places dazzle. */
  minAutoExposure: number({ default: -12, min: -24, max: 24, slider: [-16, 16, 0.1] }),
  /** Limits how far auto exposure brightens the picture, in stops. Lower it to keep the night dark. */
  maxAutoExposure: number({ default: 12, min: -24, max: 24, slider: [-16, 16, 0.1] }),
  /** Sets how fast the exposure adapts when the view gets brighter, as a rate per second. At 0 it does not adapt. */
  adaptToLight: number({ default: 3, min: 0, max: 1000, slider: [0, 10, 0.1] }),
  /** Sets how fast the exposure adapts when the view gets darker, as a rate per second. At 0 it does not adapt. */
  adaptToDark: number({ default: 1, min: 0, max: 1000, slider: [0, 10, 0.1] }),
  /** Makes auto exposure ignore the darkest pixels. At 0.1 it ignores the darkest tenth of the picture. */
  meteringLow: number({ default: 0.1, min: 0, max: 1, slider: [0, 1, 0.01] }),
  /**
   * Makes auto exposure ignore the brightest pixels, such as a sun. At 0.9 it ignores the brightest tenth of the
   * picture.
   */
  meteringHigh: number({ default: 0.9, min: 0, max: 1, slider: [0, 1, 0.01] }),
  /**
   * Makes auto exposure favour the middle of the picture. At 0 all pixels count alike, and at 1 the edges hardly count.
   */
  meteringCenterWeight: number({ label: "Metering centre weight", default: 0.5, min: 0, max: 1, slider: [0, 1, 0.01] }),
});

type AutoExposureSettings = typeof AUTO_EXPOSURE_SETTINGS;
declare module "../../settings/types.js" {
  interface SettingSpecs extends AutoExposureSettings {}
}

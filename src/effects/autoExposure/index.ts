/**
 * Auto exposure. Importing this entry point gives every bloom `autoExposure` and its related settings, and the methods
 * `resetExposure` and `readExposureAsync`.
 * @packageDocumentation
 */
// The typings drop an ordinary import, and would then lack the settings.
export type {} from "./settings.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { registerEffect } from "../registry.js";
import { AUTO_EXPOSURE_SHADERS, planAutoExposure } from "./passes.js";
import { EFFECT_NAME, readExposureAsync, type ExposureReading } from "./reading.js";
import { AUTO_EXPOSURE_SETTINGS } from "./settings.js";

declare module "../bloomEffect.js" {
  interface EffectMethods {
    /**
     * Makes the next frame take its exposure at once, without adapting. Call it when the camera cuts to another place.
     * This method comes with the `/auto-exposure` entry point.
     *
     * @param camera The camera that cuts. The default is every camera.
     */
    resetExposure(camera?: Camera): void;
    /**
     * Reads the exposure of the latest frame, without holding up any frame. While auto exposure is off, `ev` is 0. This
     * method comes with the `/auto-exposure` entry point.
     *
     * @param camera The camera to read, if the bloom has several.
     */
    readExposureAsync(camera?: Camera): Promise<ExposureReading>;
  }
}

registerEffect({
  name: EFFECT_NAME,
  settings: AUTO_EXPOSURE_SETTINGS,
  shaders: AUTO_EXPOSURE_SHADERS,
  adapts: true,
  isSharedByEyes: true,
  isOn: (state, device) => state.autoExposure && !state.preserveColors && device.halfFloat,
  plan: planAutoExposure,
  methods: {
    resetExposure(host, camera?: Camera) {
      for (const view of host.viewsOf(EFFECT_NAME, camera)) view.forgetHistory();
    },
    readExposureAsync,
  },
});

export type { ExposureReading };

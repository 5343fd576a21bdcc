// The entry point for auto exposure. Importing it gives every bloom its settings and its methods.
// The typings drop an ordinary import, and would then lack the settings.
export type {} from "./settings.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { registerEffect } from "../registry.js";
import { AUTO_EXPOSURE_SHADERS, planAutoExposure } from "./passes.js";
import { EFFECT_NAME, readExposureAsync, type ExposureReading } from "./reading.js";
import { AUTO_EXPOSURE_SETTINGS } from "./settings.js";

declare module "../bloomEffect.js" {
  interface EffectMethods {
    /** For a cut: the next frame takes its exposure at once. With no camera, that holds for all of them. */
    resetExposure(camera?: Camera): void;
    /** The exposure of the latest frame. No frame waits for it. While auto exposure is off, `ev` is 0. */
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

/**
 * A glow that lingers. Importing this entry point gives every bloom the settings `persistence` and `persistenceSpace`,
 * and the method `resetPersistence`.
 * @packageDocumentation
 */
// The typings drop an ordinary import, and would then lack the settings.
export type {} from "./settings.js";
import { registerEffect } from "../registry.js";
import { CameraMotion } from "./cameraMotion.js";
import { PERSISTENCE_SHADERS, planPersistence } from "./passes.js";
import { PERSISTENCE_SETTINGS } from "./settings.js";

declare module "../bloomEffect.js" {
  interface EffectMethods {
    /**
     * Clears the glow that lingers from earlier frames. Call it when the camera cuts to another place. This method
     * comes with the `/persistence` entry point.
     */
    resetPersistence(): void;
  }
}

const EFFECT_NAME = "persistence";

registerEffect({
  name: EFFECT_NAME,
  settings: PERSISTENCE_SETTINGS,
  shaders: PERSISTENCE_SHADERS,
  // In bytes, a fading glow would round back to where it was, and stay for good.
  isOn: (state, device) => state.persistence > 0 && device.halfFloat,
  readsDepth: (state) => state.persistenceSpace === "world",
  createViewState: () => new CameraMotion(),
  plan: planPersistence,
  methods: {
    resetPersistence(host) {
      for (const view of host.viewsOf(EFFECT_NAME)) view.forgetHistory();
    },
  },
});

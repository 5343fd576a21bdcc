import { choice, number, settingsIn } from "../../settings/specs.js";

export const PERSISTENCE_SETTINGS = settingsIn("Persistence", {
  /**
   * Sets how long the glow lingers, in seconds. About 0.05 steadies sparkling highlights, and 0.5 gives light trails.
   */
  persistence: number({ default: 0, min: 0, max: 10, slider: [0, 1, 0.01] }),
  /**
   * Chooses where the glow lingers. With "world", it stays on its light as the camera moves. With "screen", a moving
   * camera leaves trails too.
   */
  persistenceSpace: choice({ default: "world", options: ["world", "screen"] }),
});

type PersistenceSettings = typeof PERSISTENCE_SETTINGS;
declare module "../../settings/types.js" {
  interface SettingSpecs extends PersistenceSettings {}
}

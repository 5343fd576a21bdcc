import type { Look } from "../../dist/tools/tuning/look/exportLook.js";
import { Tuner } from "../../dist/tools/tuning/tuner.js";
import type { Exhibit } from "../stage/exhibit.js";

/** The exposure slider belongs to the scene and not to the bloom, but Copy code and Save have to know of it. */
export function addExposureToLook(tuner: Tuner, exhibit: Exhibit): void {
  const get = (): Look => ({ ...Reflect.get(Tuner.prototype, "look", tuner), exposure: exhibit.changedExposure });
  Object.defineProperty(tuner, "look", { get });
}

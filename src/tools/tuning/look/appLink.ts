// A look that was tuned in an app, as a link to the site's playground.
import { defaultState } from "../../../settings/state.js";
import { changesBetween } from "./changes.js";
import { lookAsLink, type ExportedLook, type Look } from "./exportLook.js";
import { isSame } from "./isSame.js";
import { NO_PLACES } from "./places.js";

const PLAYGROUND = "http://localhost:8080/?preset=default";
const OF_THE_SCENE = "volumes and the glow of single meshes (code carries those)";

/** The playground does not have the app's meshes. */
export function appLookAsLink({ settings, places }: Look): ExportedLook {
  const { text, leftOut } = lookAsLink(new URL(PLAYGROUND), { changes: changesBetween(defaultState(), settings) });
  return { text, leftOut: [...leftOut, ...(isSame(places, NO_PLACES) ? [] : [OF_THE_SCENE])] };
}

// A look that was tuned in an app, as a link to the site's playground.
import { SITE_ADDRESS } from "../../../generated/siteAddress.js";
import { defaultState } from "../../../settings/state.js";
import { changesBetween } from "./changes.js";
import { lookAsLink, type ExportedLook, type Look } from "./exportLook.js";
import { isSame } from "./isSame.js";
import { NO_PLACES } from "./places.js";

/** The playground does not have the app's meshes. */
const OF_THE_SCENE = "volumes and the glow of single meshes (Save and Copy code carry those)";

export const hasSite = (): boolean => SITE_ADDRESS !== undefined;

export function appLookAsLink({ settings, places }: Look, site = SITE_ADDRESS): ExportedLook {
  const playground = new URL("playground/?preset=default", site);
  const { text, leftOut } = lookAsLink(playground, { changes: changesBetween(defaultState(), settings) });
  return { text, leftOut: [...leftOut, ...(isSame(places, NO_PLACES) ? [] : [OF_THE_SCENE])] };
}

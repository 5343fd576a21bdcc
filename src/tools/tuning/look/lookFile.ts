// A look as a settings file.
import { FORMAT_VERSION, MAX_FILE_BYTES } from "../../../io/settingsFile.js";
import { settingsToStore } from "../../../settings/state.js";
import { EMBEDDED, layOut, NEEDS_URL, Pictures, type ExportedLook, type Look } from "./exportLook.js";
import { isSame } from "./isSame.js";
import { NO_PLACES } from "./places.js";

const OF_THE_SCENE = "volumes and the glow of single meshes (code carries those)";

export function lookAsFile({ settings, places }: Look): ExportedLook {
  const ofScene = isSame(places, NO_PLACES) ? [] : [OF_THE_SCENE];
  const fileWithout = (unfit: RegExp): ExportedLook => {
    const pictures = new Pictures(NEEDS_URL, (url) => unfit.test(url));
    const stored = { formatVersion: FORMAT_VERSION, ...pictures.asText(settingsToStore(settings)) };
    return { text: `${layOut(stored, JSON.stringify)}\n`, leftOut: [...pictures.leftOut, ...ofScene] };
  };
  // A blob: URL dies with the page, and a large embedded image would make a file that Load refuses.
  const file = fileWithout(/^blob:/);
  return new TextEncoder().encode(file.text).length <= MAX_FILE_BYTES ? file : fileWithout(EMBEDDED);
}

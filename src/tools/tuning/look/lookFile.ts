// A look as a settings file. Under the key "scene" it has all that names things of the scene.
import { fitsInFile, FORMAT_VERSION, readSettingsFile, SCENE_KEY } from "../../../io/settingsFile.js";
import { settingsToStore } from "../../../settings/state.js";
import type { BloomPatch } from "../../../settings/types.js";
import { checkKeys } from "../../../settings/validate.js";
import { layOut, NEEDS_URL, Pictures, type ExportedLook, type Look } from "./exportLook.js";
import { checkPlaces, type LinkedPlaces } from "./linkedPlaces.js";
import { NO_PLACES } from "./places.js";
import { checkTextureLinks, linkTextures, patchesOf, type TextureLink } from "./textureLinks.js";

export interface StoredLook {
  readonly settings: BloomPatch;
  /** Undefined for a file that holds only settings. */
  readonly places?: LinkedPlaces;
  readonly textures: readonly TextureLink[];
}

/** A blob: URL dies with the page. Babylon's loaders give a model's own pictures data: URLs that hold no picture. */
const NOT_LASTING = /^(blob:|data:(?![\w.+-]*\/?[\w.+-]*[;,]))/;
const EMBEDDED = /^(blob|data):/;
const TOO_MUCH_OF_THE_SCENE = "volumes and the glow of single meshes (they are too many for a file; code carries them)";
const EXPOSURE = "the scene's exposure (code carries it)";

/** One entry of a list a line. Empty lists are left out. */
function layOutLists(lists: Record<string, readonly unknown[]>): string {
  const filled = Object.entries(lists).filter(([, list]) => list.length > 0);
  const lines = filled.map(
    ([key, list]) => `    "${key}": [\n${list.map((entry) => `      ${JSON.stringify(entry)}`).join(",\n")}\n    ]`,
  );
  return lines.length > 0 ? `{\n${lines.join(",\n")}\n  }` : "{}";
}

/** A copy in which a linked texture has its URL, for where the link leads nowhere, or else is left to its link. */
function withUrlsOfLinked(look: Look, links: readonly TextureLink[], unfit: RegExp): [BloomPatch, LinkedPlaces] {
  const settings = settingsToStore(look.settings);
  const places: LinkedPlaces = {
    ...look.places,
    volumes: look.places.volumes.map((each) => ({
      ...each,
      options: { ...each.options, settings: { ...each.options.settings } },
    })),
    overrides: look.places.overrides.map(([link, patch]) => [link, { ...patch }]),
  };
  const patches = patchesOf(settings, places);
  for (const { of, setting } of links) {
    const { url } = patches.get(of)![setting] as { url?: string };
    if (!url || unfit.test(url)) delete patches.get(of)![setting];
  }
  return [settings, places];
}

function fileOf(look: Look, unfit: RegExp, hasScene: boolean): ExportedLook {
  const pictures = new Pictures(NEEDS_URL, (url) => unfit.test(url));
  const textures = hasScene ? linkTextures(patchesOf(look.settings, look.places)) : [];
  const [settings, places] = withUrlsOfLinked(look, textures, unfit);
  const stored = {
    formatVersion: FORMAT_VERSION,
    ...pictures.asText(settings),
    ...(hasScene && { [SCENE_KEY]: () => layOutLists({ ...pictures.inPlaces(places), textures }) }),
  };
  const text = `${layOut(stored, JSON.stringify)}\n`;
  const leftOut = [...pictures.leftOut, ...(look.leftOut ?? [])];
  if (!hasScene) leftOut.push(TOO_MUCH_OF_THE_SCENE);
  if (look.exposure !== undefined) leftOut.push(EXPOSURE);
  return { text, leftOut };
}

/** It leaves out the least that lets Load take the file. */
export function lookAsFile(look: Look): ExportedLook {
  for (const [unfit, hasScene] of [
    [NOT_LASTING, true],
    [EMBEDDED, true],
    [NOT_LASTING, false],
  ] as const) {
    const file = fileOf(look, unfit, hasScene);
    if (fitsInFile(file.text)) return file;
  }
  return fileOf(look, EMBEDDED, false);
}

/** Throws at anything wrong, in the settings or under "scene". */
export async function readLookFile(file: Blob): Promise<StoredLook> {
  const { settings, scene } = await readSettingsFile(file);
  if (scene === undefined) return { settings, textures: [] };
  checkKeys("scene part", scene, [...Object.keys(NO_PLACES), "textures"]);
  const { textures = [], ...lists } = scene;
  const places = checkPlaces(lists);
  return { settings, places, textures: checkTextureLinks(textures, patchesOf(settings, places)) };
}

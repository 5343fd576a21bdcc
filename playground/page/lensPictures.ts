// A visitor's own picture, as the glare's kernel or as the aperture.
import { ExrLoaderGlobalConfiguration } from "@babylonjs/core/Materials/Textures/Loaders/EXR/exrLoader.configuration.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { BloomOptions } from "babylonjs-multi-gaussian-bloom";
import { showProblem } from "./notices.js";

export type PictureUse = "glare" | "aperture";

// Babylon would fetch it from a CDN. scripts/playgroundAssets.js copies it.
ExrLoaderGlobalConfiguration.FFLATEUrl = new URL("assets/fflate.js", document.baseURI).href;

let latestName = "";

/** That of the zone where the files were dropped. Elsewhere, only a lone PNG or JPEG is a kernel. */
export function pictureUse(files: readonly File[], zone: string | undefined): PictureUse | undefined {
  if (zone === "glare" || zone === "aperture") return zone;
  return files.length === 1 && /\.(png|jpe?g)$/i.test(files[0].name) ? "glare" : undefined;
}

export function settingsForPicture(file: File, use: PictureUse): BloomOptions {
  const url = URL.createObjectURL(file);
  latestName = file.name;
  return use === "glare" ? { glareTexture: url } : { glareTexture: "aperture", apertureTexture: url };
}

/** The bloom reads a picture in its own time, and so can only log that it is of no use. */
export function showPictureProblems(): void {
  Logger.OnNewCacheEntry = (entry): void => {
    const [, source, reason] = /Bloom: \w+Texture (.*?) cannot be used: (.*?)<\/div>/.exec(entry) ?? [];
    if (reason) showProblem(`${source.startsWith('"blob:') ? latestName : source} cannot be used: ${reason}`);
  };
}

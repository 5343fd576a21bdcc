// What the glare is made from: a visitor's own picture, or the aperture.
import type { BloomPatch } from "../../dist/settings/types.js";
import type { Bloom } from "../../dist/tools/tuning/bloom.js";
import { faultOfPicture, urlOfFile } from "../../dist/tools/tuning/pictures.js";
import { WHOLE_LOOK, type Tuner } from "../../dist/tools/tuning/tuner.js";
import { isOneOf, PICTURES } from "../files/fileTypes.js";
import { showProblem } from "./notices.js";

export type PictureUse = "glare" | "aperture";

/** That of the zone where the files were dropped. Elsewhere, only a lone picture that cannot be a sky is a kernel. */
export function pictureUse(files: readonly File[], zone: string | undefined): PictureUse | undefined {
  if (zone === "glare" || zone === "aperture") return zone;
  return files.length === 1 && isOneOf(PICTURES, files[0]) ? "glare" : undefined;
}

/** What is wrong with it is said over the picture, where it was dropped. */
export function usePicture(tuner: Tuner, file: File, use: PictureUse): Promise<void> {
  const tryAndSet = async (signal: AbortSignal): Promise<void> => {
    const url = await urlOfFile(file);
    const fault = await faultOfPicture(`${use}Texture`, url, tuner.scene, signal);
    if (fault) return showProblem(fault);
    const settings = use === "glare" ? { glareTexture: url } : { glareTexture: "aperture", apertureTexture: url };
    tuner.edit(`Open ${file.name}`, () => tuner.bloom.set(settings));
  };
  return new Promise((done) => tuner.attempt(WHOLE_LOOK, (signal) => tryAndSet(signal).finally(done)));
}

/** The aperture's settings show only in its glare, so a change of one turns that glare on, if there is no other. */
export function showApertureGlare(bloom: Bloom, changes: BloomPatch): void {
  const isOfAperture = Object.keys(changes).some((name) => name.startsWith("aperture"));
  if (isOfAperture && bloom.glareTexture === null && !("glareTexture" in changes)) bloom.glareTexture = "aperture";
}

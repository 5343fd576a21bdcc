// A visitor's own picture, as the glare or as the aperture.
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

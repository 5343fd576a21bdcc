// Errors' messages say what is wrong with "it".
import { Tools } from "@babylonjs/core/Misc/tools.js";
import { checkPictureFile, fileTooLong, LARGEST_FILE_BYTES } from "../../io/pictures/pictureHeader.js";
import { blobFileAt } from "./blobFiles.js";

/** A file whose header has been checked. */
export interface PictureFile {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** As the usual ending, such as "png". It comes from the bytes, since a blob's URL has no ending. */
  readonly format: string;
  /** In pixels. */
  readonly largestSide: number;
}

/** Through Babylon, so that the app's request headers, base URL and dropped files apply. */
function download(url: string, signal: AbortSignal): Promise<ArrayBuffer> {
  signal.throwIfAborted();
  let callOff: () => void;
  return new Promise<ArrayBuffer>((resolve, reject) => {
    const stop = (reason: unknown): void => {
      reject(reason);
      request.abort();
    };
    const request = Tools.LoadFile(
      url,
      (data) => resolve(data as ArrayBuffer),
      ({ loaded, total }: ProgressEvent) => {
        if (Math.max(loaded, total) > LARGEST_FILE_BYTES) stop(fileTooLong());
      },
      undefined,
      true,
      (_, cause) => reject(new Error("it could not be loaded", { cause })),
    );
    signal.addEventListener("abort", (callOff = () => stop(signal.reason)));
  }).finally(() => signal.removeEventListener("abort", callOff));
}

/** Every picture that a URL names comes in through here. */
export async function fetchPicture(url: string, largestSide: number, signal: AbortSignal): Promise<PictureFile> {
  const bytes = new Uint8Array(await (blobFileAt(url)?.reading ?? download(url, signal)));
  signal.throwIfAborted();
  return { bytes, format: checkPictureFile(bytes, largestSide), largestSide };
}

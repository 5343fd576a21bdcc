// The formats that the browser decodes. Errors' messages say what is wrong with "it".
import { limitedTo } from "../../io/pictures/pictureHeader.js";
import { readAsDataUrl } from "../../io/readFile.js";
import type { PictureFile } from "./fetchPicture.js";

/** As Babylon uploads a picture: bottom row first, and with the file's own values. */
const AS_STORED: ImageBitmapOptions = {
  imageOrientation: "flipY",
  premultiplyAlpha: "none",
  colorSpaceConversion: "none",
};

/** If the browser refuses a file whose header is of one of these formats, the fault is in the rest of the file. */
const READ_BY_EVERY_BROWSER = ["png", "jpg", "webp", "gif"];

function refuseAsDamaged(cause: unknown): never {
  throw new Error("it is cut short or damaged", { cause });
}

function refuse(cause: unknown): never {
  throw new Error("it is not an image that this browser can read", { cause });
}

/** `createImageBitmap` takes no SVG file. An image element tells an SVG's size before it draws any pixel. */
async function drawSvg({ bytes, largestSide }: PictureFile): Promise<HTMLCanvasElement> {
  const image = new Image();
  image.src = await readAsDataUrl(new Blob([bytes], { type: "image/svg+xml" }));
  await new Promise((onload, onerror) => Object.assign(image, { onload, onerror })).catch(refuse);
  const { naturalWidth: width, naturalHeight: height } = image;
  if (width * height === 0) throw new Error("it has no size; give its svg element a width and a height");
  limitedTo(largestSide)(width, height);
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")!.drawImage(image, 0, 0, width, height);
  return canvas;
}

export async function decodeBitmap(file: PictureFile): Promise<ImageBitmap> {
  const source = file.format === "svg" ? await drawSvg(file) : new Blob([file.bytes]);
  return createImageBitmap(source, AS_STORED).catch(
    READ_BY_EVERY_BROWSER.includes(file.format) ? refuseAsDamaged : refuse,
  );
}

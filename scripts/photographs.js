// Poly Haven's HDR photographs (CC0), as @pmndrs/assets ships them: DWAB-compressed EXR, which Babylon cannot read.
import { readFileSync } from "node:fs";
import parseExr from "parse-exr";

const FLOAT_PIXELS = 1015;

/** Linear RGBA floats, bottom row first. A few values are negative. */
export function loadPhotograph(name) {
  const module = readFileSync(new URL(`../node_modules/@pmndrs/assets/hdri/${name}.exr.js`, import.meta.url), "utf8");
  const bytes = Uint8Array.from(Buffer.from(/base64,([^'"]+)/.exec(module)[1], "base64"));
  const { width, height, data } = parseExr(bytes.buffer, FLOAT_PIXELS);
  return { width, height, data };
}

// The exposure of docs/model.md, from every pixel.
import type { BloomSettings } from "../../dist/index.js";
import { cleaned } from "./model.js";
import type { Picture } from "./picture.js";

/** The `ev` that suits a picture. Null if it has nothing to meter. */
export function targetEv(picture: Picture, settings: BloomSettings, sceneExposure = 1): number | null {
  const { meteringLow, meteringHigh, meteringCenterWeight, minAutoExposure, maxAutoExposure } = settings;
  const { width, height } = picture;
  const light = cleaned(picture);
  const pixels: { stops: number; weight: number }[] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [r, g, b] = light.at(x, y);
      const squared = ((2 * x + 1) / width - 1) ** 2 + ((2 * y + 1) / height - 1) ** 2;
      const weight = 1 + meteringCenterWeight * (Math.exp(-4 * squared) - 1);
      if (r + g + b > 0)
        pixels.push({ stops: Math.log2(sceneExposure * (0.2126 * r + 0.7152 * g + 0.0722 * b)), weight });
    }
  }
  if (pixels.length === 0) return null;
  const total = pixels.reduce((sum, { weight }) => sum + weight, 0);
  let [below, sum] = [0, 0];
  for (const { stops, weight } of pixels.sort((a, b) => a.stops - b.stops)) {
    sum += stops * Math.max(Math.min(below + weight, meteringHigh * total) - Math.max(below, meteringLow * total), 0);
    below += weight;
  }
  const mean = sum / ((meteringHigh - meteringLow) * total);
  return Math.min(Math.max(Math.log2(0.18) - mean, minAutoExposure), maxAutoExposure);
}

export const decodeSrgb = (x: number): number => (x > 0.04045 ? ((x + 0.055) / 1.055) ** 2.4 : x / 12.92);

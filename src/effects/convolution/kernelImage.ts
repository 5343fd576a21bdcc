// A picture as a kernel: checked, scaled to a luminance of 1, and halved again and again for small sizes.
import type { LinearImage } from "../../io/pictures/linearImage.js";
import type { Pair } from "../../plan/grid.js";

/** In pixels, of a kernel's or an aperture's picture. */
export const LARGEST_KERNEL_SIDE = 2048;

/** What a plan has to know of a kernel. All is in the picture's pixels. */
export interface KernelShape {
  readonly size: Pair;
  /** The corners of the box around its light. */
  readonly low: Pair;
  readonly high: Pair;
  /** Of the circle around its light, about its middle. */
  readonly radius: number;
}

export const luminanceAt = (rgb: Float32Array, i: number): number =>
  0.2126 * rgb[i] + 0.7152 * rgb[i + 1] + 0.0722 * rgb[i + 2];

/** Makes negative channels 0, in place, and returns the sum of the luminance. */
export function checkLight({ width, rgb }: LinearImage): number {
  let total = 0;
  for (let i = 0; i < rgb.length; i++) {
    if (!Number.isFinite(rgb[i])) {
      const pixel = Math.floor(i / 3);
      throw new Error(`its pixel at ${pixel % width}, ${Math.floor(pixel / width)} is not finite (${rgb[i]})`);
    }
    if (rgb[i] < 0) rgb[i] = 0;
    if (i % 3 === 2) total += luminanceAt(rgb, i - 2);
  }
  if (total === 0) throw new Error("it is all black");
  return total;
}

export function shapeOf({ width, height, rgb }: LinearImage): KernelShape {
  let [left, bottom, right, top, farthest] = [width, height, 0, 0, 0];
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i += 3) {
      if (rgb[i] + rgb[i + 1] + rgb[i + 2] === 0) continue;
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      bottom = Math.min(bottom, y);
      top = y + 1;
      farthest = Math.max(farthest, (x + 0.5 - width / 2) ** 2 + (y + 0.5 - height / 2) ** 2);
    }
  }
  // A pixel's light reaches the middles of its neighbours.
  const radius = Math.sqrt(farthest) + Math.SQRT2;
  return { size: [width, height], low: [left - 0.5, bottom - 0.5], high: [right + 0.5, top + 0.5], radius };
}

/** Level 0 is the picture with a black border of one pixel. Each further one has half the resolution. */
export function levelSize(size: Pair, level: number): Pair {
  if (level === 0) return [size[0] + 2, size[1] + 2];
  const [width, height] = levelSize(size, level - 1);
  return [Math.ceil(width / 2) + 2, Math.ceil(height / 2) + 2];
}

/** How far a level's corner lies outside the picture's, in the picture's pixels. */
export const levelBorder = (level: number): number => 2 ** (level + 1) - 1;

/** The blur of a level against the picture, in its own square pixels. */
export const levelVariance = (level: number): number => (1 - 4 ** -level) / 4;

export function firstLevel({ width, height, rgb }: LinearImage): LinearImage {
  const padded = new Float32Array(3 * (width + 2) * (height + 2));
  for (let y = 0; y < height; y++)
    padded.set(rgb.subarray(3 * y * width, 3 * (y + 1) * width), 3 * ((y + 1) * (width + 2) + 1));
  return { width: width + 2, height: height + 2, rgb: padded };
}

/** Halves the rows, and turns them into columns. Weights of 1, 3, 3, 1 keep each pixel's light and its place. */
function halveAndTranspose({ width, height, rgb }: LinearImage): LinearImage {
  const count = Math.ceil(width / 2) + 2;
  const result = new Float32Array(3 * count * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const from = 3 * (y * width + x);
      const near = 3 * (((x >> 1) + 1) * height + y);
      const far = near + (x & 1 ? 3 : -3) * height;
      for (let channel = 0; channel < 3; channel++) {
        result[near + channel] += 0.75 * rgb[from + channel];
        result[far + channel] += 0.25 * rgb[from + channel];
      }
    }
  }
  return { width: height, height: count, rgb: result };
}

export const nextLevel = (level: LinearImage): LinearImage => halveAndTranspose(halveAndTranspose(level));

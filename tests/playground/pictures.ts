import type { Page } from "playwright-core";
import { PNG } from "pngjs";
import { photograph, settled } from "../../scripts/playgroundPage.js";

/** A part of the picture's width, as shares of it. */
type Span = readonly [number, number];

export async function look(page: Page): Promise<PNG> {
  await settled(page);
  return PNG.sync.read(await photograph(page));
}

function meanOver({ width, height }: PNG, [from, to]: Span, valueAt: (at: number) => number): number {
  const [left, right] = [Math.round(from * width), Math.round(to * width)];
  let sum = 0;
  for (let y = 0; y < height; y++) for (let x = left; x < right; x++) sum += valueAt(4 * (y * width + x));
  return sum / (height * (right - left));
}

const grey = ({ data }: PNG, at: number): number => (data[at] + data[at + 1] + data[at + 2]) / 3;

/** The share of the pixels that are visibly brighter in `a`. */
export const brighterShare = (a: PNG, b: PNG): number =>
  meanOver(a, [0, 1], (at) => Number(grey(a, at) > grey(b, at) + 8));

export const litShare = (a: PNG): number => meanOver(a, [0, 1], (at) => Number(grey(a, at) > 16));

/** The share of the pixels that are neither nearly black nor nearly white. */
export const midToneShare = (a: PNG): number =>
  meanOver(a, [0, 1], (at) => Number(grey(a, at) > 16 && grey(a, at) < 235));

/** The mean difference of a channel, out of 255. */
export function difference(a: PNG, b: PNG, span: Span = [0, 1]): number {
  if (a.width !== b.width || a.height !== b.height) return Infinity;
  return meanOver(
    a,
    span,
    (at) => [0, 1, 2].reduce((sum, channel) => sum + Math.abs(a.data[at + channel] - b.data[at + channel]), 0) / 3,
  );
}

/** The channel that clearly leads at a point, given as shares of the width and height. */
export function hueAt({ width, height, data }: PNG, x: number, y: number): string {
  const at = 4 * (Math.floor(y * height) * width + Math.floor(x * width));
  const [first, second] = [0, 1, 2].sort((a, b) => data[at + b] - data[at + a]);
  return data[at + first] > data[at + second] + 30 ? ["red", "green", "blue"][first] : "grey";
}

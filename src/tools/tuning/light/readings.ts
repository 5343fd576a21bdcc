// What the meter's bytes say. shaders/glsl/meter/measure.glsl writes them.
import type { Rgb } from "../../../settings/specs.js";

const LOWEST_STOP = -12;
const CODES_PER_STOP = 2048;

/** The histogram's ends, in stops from display white. What lies beyond counts in the outermost bins. */
export const HISTOGRAM_RANGE = [-8, 8] as const;
export const BINS_PER_STOP = 4;
const BINS = (HISTOGRAM_RANGE[1] - HISTOGRAM_RANGE[0]) * BINS_PER_STOP;

/** All light is as the threshold sees it: with strengths and exposure, and 1 for display white. */
export interface FrameLight {
  /** The share of the picture in each bin, from one pixel of each block. */
  readonly bins: readonly number[];
  /** Of all pixels. */
  readonly peak: number;
  /** The share of all pixels that give any light to the glow. */
  readonly glowingShare: number;
}

export interface SpotLight {
  /** What the picture holds there. */
  readonly drawn: Rgb;
  /** With the strength of what is there. */
  readonly weighed: Rgb;
  readonly bright: Rgb;
}

function lightAt(bytes: Uint8Array, at: number): number {
  const code = 256 * bytes[at] + bytes[at + 1];
  return code && 2 ** (code / CODES_PER_STOP + LOWEST_STOP);
}

/** @param light Drawn with no threshold. @param bright Drawn with the bloom's. */
export function frameLightOf(light: Uint8Array, bright: Uint8Array, blocks: number, pixels: number): FrameLight {
  const bins = new Array<number>(BINS).fill(0);
  let [peak, glowing] = [0, 0];
  for (let at = 0; at < 4 * blocks; at += 4) {
    const stops = (256 * light[at + 2]) / CODES_PER_STOP + LOWEST_STOP;
    bins[Math.min(Math.max(Math.floor((stops - HISTOGRAM_RANGE[0]) * BINS_PER_STOP), 0), BINS - 1)] += 1 / blocks;
    peak = Math.max(peak, lightAt(light, at));
    glowing += bright[at + 3];
  }
  return { bins, peak, glowingShare: glowing / pixels };
}

export function spotLightOf(light: Uint8Array, bright: Uint8Array, exposure: number): SpotLight {
  const rgb = (bytes: Uint8Array, first: number, scale = 1): Rgb =>
    [0, 4, 8].map((texel) => scale * lightAt(bytes, texel + first)) as Rgb;
  return { drawn: rgb(light, 0, exposure), weighed: rgb(light, 2), bright: rgb(bright, 2) };
}

export interface Sparkle {
  /** The share of the bright pass's light that lies in specks and lines of one pixel. */
  readonly share: number;
  /** That light, spread over the whole view. */
  readonly light: number;
}

export function sparkleOf(bytes: Uint8Array, blocks: number): Sparkle {
  let [all, inSpecks] = [0, 0];
  for (let at = 0; at < 4 * blocks; at += 4) {
    all += lightAt(bytes, at);
    inSpecks += lightAt(bytes, at + 2);
  }
  return { share: all && inSpecks / all, light: inSpecks / blocks };
}

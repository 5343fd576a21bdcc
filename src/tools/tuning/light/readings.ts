// What the meter's bytes say. The shaders in shaders/glsl/meter write them.
import type { Rgb } from "../../../settings/specs.js";

const LOWEST_STOP = -12;
const CODES_PER_STOP = 2048;

/** A colour keeps only its first byte, which stands for the middle of an eighth of a stop. */
const LIGHT_BY_BYTE = new Float32Array(256).map(
  (_, byte) => byte && 2 ** ((256 * (byte + 0.5)) / CODES_PER_STOP + LOWEST_STOP),
);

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

/** @param light Drawn with no threshold. @param bright The mean colours, drawn with the bloom's threshold. */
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

/** Red, green and blue for each block, with the lowest row first. */
export function colorsOf(bytes: Uint8Array, blocks: number): Float32Array {
  const colors = new Float32Array(3 * blocks);
  for (let at = 0; at < colors.length; at++) colors[at] = LIGHT_BY_BYTE[bytes[at + Math.floor(at / 3)]];
  return colors;
}

/** The brightest pixel of each block, and the share of the block that is about as bright. */
export interface Highlights {
  readonly colors: Float32Array;
  readonly shares: Float32Array;
}

export function highlightsOf(bytes: Uint8Array, blocks: number, blockSide: number): Highlights {
  const shares = new Float32Array(blocks).map((_, block) => bytes[4 * block + 3] / blockSide ** 2);
  return { colors: colorsOf(bytes, blocks), shares };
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

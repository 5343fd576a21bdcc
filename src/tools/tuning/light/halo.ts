// Steps 4, 7 and 8 of docs/model.md on a small picture: how plainly a bright pass shows beside its lights.
import { toDisplay, type ToneCurve } from "../../../math/toneCurves.js";
import { shares } from "../../../math/weights.js";
import { REFERENCE_HEIGHT, REFERENCE_WIDTH } from "../../../settings/specs.js";
import type { BloomState } from "../../../settings/types.js";
import { largestAt, luminanceAt } from "./colors.js";

export interface HaloView {
  readonly columns: number;
  readonly rows: number;
  readonly curve: ToneCurve;
  readonly preservesColors: boolean;
}

/** The mean of these boxes is nearly a Gaussian. Each has its reach in sigmas, and its weight. */
const BOXES = [
  [0.85, 0.3],
  [1.6, 0.45],
  [2.6, 0.25],
] as const;
/** A halo that covers fewer blocks is a speck. */
const LEAST_BLOCKS = 8;
/** Less light changes no pixel by a level, even on black. */
const LEAST_LIGHT = 1e-5;
/** Light that covers this share of the picture is its background. */
const GROUND_SHARE = 0.4;
/** A block with up to this many times the background's light holds no other. */
const GROUND_TOLERANCE = 1.15;
const SAMPLES_PER_STOP = 8;
const STOPS = 28;

/** Blurs each row of an RGB image, and writes it as a column. So two calls blur both ways. */
function blurAndTurn(image: Float32Array, length: number, sigma: number): Float32Array {
  const lines = image.length / 3 / length;
  const turned = new Float32Array(image.length);
  const sums = new Float64Array(length + 2);
  const sumUpTo = (place: number): number => {
    const whole = Math.floor(place);
    return sums[whole] + (place - whole) * (sums[whole + 1] - sums[whole]);
  };
  for (let line = 0; line < lines; line++) {
    for (let channel = 0; channel < 3; channel++) {
      for (let i = 0; i < length; i++) sums[i + 1] = sums[i] + image[3 * (line * length + i) + channel];
      if (sums[length] === 0) continue;
      for (const [sigmas, weight] of BOXES) {
        const reach = Math.max(sigmas * sigma, 0.5);
        for (let i = 0; i < length; i++) {
          const from = Math.max(i + 0.5 - reach, 0);
          const to = Math.min(i + 0.5 + reach, length);
          turned[3 * (i * lines + line) + channel] += (weight * (sumUpTo(to) - sumUpTo(from))) / (to - from);
        }
      }
    }
  }
  return turned;
}

/** The share of the bright pass that rays, ghosts, the halo and glare add to the glow. */
export function lensShareOf(state: BloomState): number {
  const values = state as unknown as Record<string, number | undefined>;
  const names = ["starburst", "ghost", "halo", ...(values.glareTexture ? ["glare"] : [])];
  return names.reduce((sum, name) => sum + (values[`${name}Intensity`] ?? 0), 0);
}

/** The lenses' many shapes count as one blur of this radius, in pixels of the reference view. */
const LENS_RADIUS = 64;

/** The light that the blurs bring to each block from others, less what they take away. */
function spreadLight(bright: Float32Array, { columns, rows }: HaloView, state: BloomState): Float32Array {
  const blocksPerPixel = state.sizeReference === "height" ? rows / REFERENCE_HEIGHT : columns / REFERENCE_WIDTH;
  const gaussianShares = shares(state.gaussians);
  const blurs = [
    ...state.gaussians.map(({ sizeScale, tint }, index) => ({
      radius: state.kernelSize * sizeScale,
      weights: tint.map((channel) => channel * gaussianShares[index]),
    })),
    { radius: LENS_RADIUS, weights: new Array<number>(3).fill(lensShareOf(state)) },
  ];
  const spread = new Float32Array(bright.length);
  for (const { radius, weights } of blurs.filter((blur) => blur.weights.some(Boolean))) {
    const sigma = (radius * blocksPerPixel) / 3;
    const across = blurAndTurn(bright, columns, sigma * Math.sqrt(state.stretch));
    const blurred = blurAndTurn(across, rows, sigma / Math.sqrt(state.stretch));
    for (let at = 0; at < spread.length; at++) spread[at] += weights[at % 3] * (blurred[at] - bright[at]);
  }
  return spread;
}

/** What the background gives to the bright pass. In most pictures it is black. */
export function groundOf(bright: Float32Array): number[] {
  const blocks = bright.length / 3;
  return [0, 1, 2].map((channel) => {
    const lights: number[] = [];
    for (let at = channel; at < bright.length; at += 3) if (bright[at] > 0) lights.push(bright[at]);
    const rank = Math.ceil(GROUND_SHARE * blocks);
    return lights.length < rank ? 0 : Float32Array.from(lights).sort()[lights.length - rank];
  });
}

const sumAt = (colors: ArrayLike<number>, at = 0): number => colors[at] + colors[at + 1] + colors[at + 2];

/** Tells the blocks of a light, and of its rim. A glow changes a coloured light's own pixels even on white. */
function lightTestOf(bright: Float32Array, spread: Float32Array, { columns }: HaloView): (block: number) => boolean {
  const ground = GROUND_TOLERANCE * sumAt(groundOf(bright)) + LEAST_LIGHT;
  const around = [-columns, 0, columns].flatMap((row) => [row - 1, row, row + 1]);
  const givesLight = (block: number): boolean => sumAt(spread, 3 * block) < 0;
  return (block) => sumAt(bright, 3 * block) > ground && around.some((step) => givesLight(block + step));
}

/** The share of the glow that `edgeFade` and the split view leave in a block. */
function shareAt(block: number, { columns, rows }: HaloView, { edgeFade, debugView }: BloomState): number {
  const [x, y] = [(block % columns) + 0.5, Math.floor(block / columns) + 0.5];
  if (debugView === "split" && x < columns / 2) return 0;
  const smoothStep = (distance: number): number => {
    const share = Math.min(distance / (edgeFade * Math.min(columns, rows)), 1);
    return share * share * (3 - 2 * share);
  };
  return edgeFade > 0 ? (smoothStep(Math.min(x, columns - x)) * smoothStep(Math.min(y, rows - y))) ** 2.2 : 1;
}

const greyCurves = new Map<ToneCurve, number[]>();

/** What the screen shows for a grey, from 0 to 1. */
export function displayOf(curve: ToneCurve): (light: number) => number {
  const lightAt = (sample: number): number => LEAST_LIGHT * 2 ** (sample / SAMPLES_PER_STOP);
  const samples =
    greyCurves.get(curve) ??
    Array.from({ length: STOPS * SAMPLES_PER_STOP + 2 }, (_, sample) => {
      const light = lightAt(sample);
      return toDisplay([light, light, light], { curve, contrast: 1, exactSrgb: false })[1];
    });
  greyCurves.set(curve, samples);
  return (light) => {
    if (light <= LEAST_LIGHT) return 0;
    const place = Math.min(Math.log2(light / LEAST_LIGHT), STOPS) * SAMPLES_PER_STOP;
    const whole = Math.floor(place);
    return samples[whole] + (place - whole) * (samples[whole + 1] - samples[whole]);
  };
}

/** What the screen shows in one channel, from 0 to 1, for the picture's light and a glow. */
type Combine = (light: number, glow: readonly number[], channel: number) => number;

function combineOf({ curve, preservesColors }: HaloView, composite: BloomState["composite"]): Combine {
  const display = displayOf(curve);
  // A preserved picture has been through its tone curve.
  const displayPicture = preservesColors ? displayOf("linear") : display;
  if (composite === "over")
    return (light, glow, channel) => displayPicture(light) * (1 - display(largestAt(glow))) + display(glow[channel]);
  if (preservesColors)
    return (light, glow, channel) => displayPicture(light + Math.max(1 - light, 0) * display(glow[channel]) ** 2.2);
  return (light, glow, channel) => display(light + glow[channel]);
}

/**
 * By how many of 255 levels the glow changes the picture outside its lights, where it changes the picture most.
 * @param bright The bright pass.
 * @param shown The light of the picture, without the glow.
 */
export function haloLevels(bright: Float32Array, shown: Float32Array, view: HaloView, state: BloomState): number {
  const { composite, intensity, tint, screenBlendThreshold } = state;
  const conserves = composite === "conserve" && !view.preservesColors;
  const gains = tint.map((channel) => (conserves ? Math.min(intensity, 1) : intensity * channel));
  const fades = screenBlendThreshold > 0 && !conserves && !view.preservesColors;
  const combine = combineOf(view, composite);
  const spread = spreadLight(bright, view, state);
  const isLight = lightTestOf(bright, spread, view);
  const blocksByLevel = new Array<number>(256).fill(0);
  const [even, withHalo] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (let at = 0; at < spread.length; at += 3) {
    if (largestAt(spread, at) * intensity < LEAST_LIGHT || isLight(at / 3)) continue;
    const fade = fades ? Math.min(1, screenBlendThreshold * 2 ** (-3 * luminanceAt(shown, at))) : 1;
    const share = fade * shareAt(at / 3, view, state);
    for (let channel = 0; channel < 3; channel++) {
      // A block's own light comes back to it as an even haze, which the halo has to stand out from.
      even[channel] = conserves ? 0 : bright[at + channel] * gains[channel] * share;
      withHalo[channel] = even[channel] + Math.max(spread[at + channel], 0) * gains[channel] * share;
    }
    let change = 0;
    for (let channel = 0; channel < 3; channel++) {
      const light = shown[at + channel];
      change = Math.max(change, Math.abs(combine(light, withHalo, channel) - combine(light, even, channel)));
    }
    blocksByLevel[Math.min(Math.round(255 * change), 255)]++;
  }
  let level = 255;
  for (let blocks = blocksByLevel[level]; level > 0 && blocks < LEAST_BLOCKS;) blocks += blocksByLevel[--level];
  return level;
}

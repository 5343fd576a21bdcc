// Three passes on a coarse grid: scale the lights, blur them by the aperture, and add them to the glow.
import { shares } from "../../math/weights.js";
import {
  addBlurPass,
  gridFrom,
  OFF_CENTRE_TAPS,
  sizeOf,
  spanOf,
  SPLINE_FETCHES,
  UNIT_WEIGHT,
  type Place,
} from "../../plan/blurPass.js";
import { areaOf, extent, gridOf, innerGrid, inSteps, perAxis, pixelsPerUnit, type Pair } from "../../plan/grid.js";
import { visibleGaussians } from "../../plan/levels.js";
import type { EffectNeeds, Planner, Stages } from "../../plan/planEffect.js";
import type { Target, Weighted } from "../../plan/types.js";
import type { BloomState } from "../../settings/types.js";
import { apertureTaps, type ApertureTap } from "./apertureTaps.js";
import { SMALLEST_SCALE } from "./settings.js";
import { ADD_GHOSTS, ADD_GHOSTS_IN_PLACE, APERTURE_BLUR, MIRROR_LIGHTS } from "./shaders.js";

/** In the pixels that sizes are given in. */
const TEXEL = { fast: 6, balanced: 6, exact: 3 };
/** In texels. The taps of a wider aperture would not fit the shader's array. */
const WIDEST_APERTURE = 8.5;
/** In texels: the blur of the lights, and that of a Gaussian whose level is the same picture. */
const LIGHTS_SIGMA = 0.7;
const SIGMA_OF_SAME_LEVEL = 0.89;
/** A Gaussian's level can stand in for that blur if its sigma is within this share of it. */
const SAME_LEVEL_TOLERANCE = 0.05;
/** The planner may widen a Gaussian that has less of the light than this. */
const STRONG_GAUSSIAN_SHARE = 0.3;
/** In texels. Rounding a small view's grid up can widen the aperture, and the array holds this much more. */
const APERTURE_SLACK = 0.9;
/** The texel grows in steps, so that an animated size needs few sets of targets. */
const TEXEL_STEPS_PER_OCTAVE = 4;
/** The widest texel that the combine may read without facets: in the ghosts' texels, and in the ring's sigmas. */
const GLOW_TEXEL_FOR_GHOSTS = 0.6;
const GLOW_TEXEL_FOR_RING = 0.57;
/** In texels: how far a cubic B-spline reads to either side. */
const SPLINE_RADIUS = 2;

// The lengths of the shaders' arrays, and what shaders/glsl/ghosts/haloLayout.glsl says.
const MOST_GHOSTS = 8;
const MOST_TAPS = 96;
const [NODES_ACROSS, NODES_DOWN, ANGLE_STEPS] = [17, 11, 96];
/** In texels: the radius of the kernel in mirrorLights.glsl, which is 2.7 sigmas of 0.55. */
const SCALING_RADIUS = 1.485;
/** apertureBlur.glsl divides the halo's row by this, so that a half float holds it. */
const HALO_HEADROOM = 16;

/** In the pixels that sizes are given in: the ring's sigma, and how far red lies outside green, and blue inside. */
const RING_SIGMA = 12;
const RING_SPREAD = 10;
/** Dispersion scales each channel differently, so each is fetched by itself. */
const COLOR_CHANNELS = 3;
/** The concentration of the arc of a light in the view's corner. */
const ARC_FOCUS = 8;

const hasWeight = ({ weight }: { weight: number }): boolean => weight > 0;
const ghostLight = ({ ghosts, ghostIntensity }: BloomState): number => (ghosts.some(hasWeight) ? ghostIntensity : 0);

/** What the ghosts and the halo add, as a multiple of the bright pass's light. */
export const addedLight = (state: BloomState): number => ghostLight(state) + state.haloIntensity;

/** In pixels. */
function texelOf(state: BloomState, view: Pair): number {
  const finest = TEXEL[state.quality];
  const coarsening = 1 / inSteps(Math.min((WIDEST_APERTURE * finest) / state.ghostSize, 1), TEXEL_STEPS_PER_OCTAVE);
  return Math.max(finest * coarsening * pixelsPerUnit(state, view), 1);
}

export function ghostNeeds(state: BloomState, view: Pair): EffectNeeds {
  const texel = texelOf(state, view);
  const ofRing = state.haloIntensity > 0 ? GLOW_TEXEL_FOR_RING * RING_SIGMA * pixelsPerUnit(state, view) : Infinity;
  const glowTexel = Math.min(GLOW_TEXEL_FOR_GHOSTS * texel, ofRing);
  const glowGrid = gridOf(view, [glowTexel, glowTexel]);
  return { light: addedLight(state), largestCell: texel, glowGrid, enlarges: sharesFirstLevel(state, view) };
}

/**
 * Whether the narrowest Gaussian, as at the defaults, is the blur that the ghosts need. They are then made from its
 * level, and added on its grid.
 */
function sharesFirstLevel(state: BloomState, view: Pair): boolean {
  const texel = texelOf(state, view);
  const [first] = visibleGaussians(state, view);
  // Each of these gives the level another grid.
  if (!first || state.resolutionScale !== "auto" || state.border === "black" || state.quality !== "balanced")
    return false;
  const isStrong = shares(state.gaussians)[first.index] >= STRONG_GAUSSIAN_SHARE;
  return (
    isStrong && first.sigma.every((sigma) => Math.abs(sigma / (SIGMA_OF_SAME_LEVEL * texel) - 1) < SAME_LEVEL_TOLERANCE)
  );
}

/** Each ghost as the shader takes it, and what the result has to be multiplied by. */
function copiesOf(state: BloomState): { copies: number[][]; headroom: number } {
  const weights = ghostLight(state) > 0 ? shares(state.ghosts) : [];
  const copies = state.ghosts.flatMap(({ scale, tint }, i) => {
    // A volume may blend a scale through 0.
    const shrink = (scale < 0 ? -1 : 1) / Math.max(Math.abs(scale), SMALLEST_SCALE);
    return weights[i] > 0 ? [[...tint.map((channel) => channel * weights[i] * shrink ** 2), shrink]] : [];
  });
  // A shrunken sun is brighter than a half float can hold.
  const headroom = copies.reduce((sum, copy) => sum + Math.max(...copy.slice(0, 3)), 0) || 1;
  return { copies: copies.map((copy) => copy.map((value, i) => (i < 3 ? value / headroom : value))), headroom };
}

const asArray = (vectors: number[][], count: number): number[] =>
  Array.from({ length: 4 * count }, (_, i) => vectors[i >> 2]?.[i & 3] ?? 0);

/** The grid with a margin, and a row on top for the halo. The grid stays in the middle if that row is wider. */
function withHaloRow(grid: Pair, margin: Pair, rowLength: number): Pair {
  const marginAcross = Math.max(margin[0], Math.ceil((rowLength - grid[0]) / 2));
  return [grid[0] + 2 * marginAcross, grid[1] + 2 * margin[1] + 1];
}

/** Plans are made again for any change of intensity, and the taps take a millisecond. */
let latestTaps: { shape: string; taps: ApertureTap[] } | undefined;

function tapsFor({ settings: state, view }: Planner, grid: Pair): ApertureTap[] {
  const radius = perAxis((axis) =>
    Math.min(
      (state.ghostSize * pixelsPerUnit(state, view) * grid[axis]) / view[axis],
      WIDEST_APERTURE + APERTURE_SLACK,
    ),
  );
  const shape = [radius, state.ghostBlades].join();
  if (latestTaps?.shape !== shape) latestTaps = { shape, taps: apertureTaps(radius, state.ghostBlades) };
  return latestTaps.taps;
}

function addBlurredGhosts(planner: Planner, lights: Target, copies: number[][]): Target {
  const grid = extent(lights);
  const { settings: state, view, add } = planner;
  const hasHalo = Number(state.haloIntensity > 0);
  const taps = copies.length > 0 ? tapsFor(planner, grid) : [];
  // Beyond the view lie the spline's taps, blue's smaller scale, and ghosts whose blur reaches in.
  const margin = perAxis((axis) => SPLINE_RADIUS + Math.ceil(0.5 * grid[axis] * (1 / (1 - state.ghostDispersion) - 1)));
  const reach = Math.ceil(Math.max(0, ...taps.flatMap(({ offset }) => offset.map(Math.abs)))) + 1;
  const size = withHaloRow(grid, margin, ANGLE_STEPS + 1);
  const sharpSize = withHaloRow([size[0], size[1] - 1], [reach, reach], NODES_ACROSS * NODES_DOWN);

  const fetchesOf = ([, , , signed]: number[]): number => {
    const shrink = Math.abs(signed);
    const pairs = Math.ceil(SCALING_RADIUS * Math.max(shrink, 1) + OFF_CENTRE_TAPS);
    return pairs ** 2 * Math.min(areaOf(grid) / shrink ** 2, areaOf(sharpSize));
  };
  const sharp = add({
    label: "ghosts scale",
    shader: MIRROR_LIGHTS,
    inputs: { source: lights },
    uniforms: {
      sourceSize: grid,
      targetSize: sharpSize,
      copies: asArray(copies, MOST_GHOSTS),
      copyCount: copies.length,
      hasHalo,
    },
    size: sharpSize,
    fetchesPerTexel: copies.reduce((sum, copy) => sum + fetchesOf(copy), hasHalo * areaOf(grid)) / areaOf(sharpSize),
  });
  return add({
    label: "ghosts aperture",
    shader: APERTURE_BLUR,
    inputs: { source: sharp },
    uniforms: {
      sourceSize: sharpSize,
      targetSize: size,
      // A blur gathers from the other side of what it spreads to.
      shapeTaps: asArray(
        taps.map(({ offset, weight }) => [-offset[0] / sharpSize[0], -offset[1] / sharpSize[1], weight]),
        MOST_TAPS,
      ),
      tapCount: taps.length,
      arcFocus: perAxis((axis) => (hasHalo * 2 * ARC_FOCUS * view[axis]) / Math.hypot(...view)),
    },
    size,
    fetchesPerTexel: taps.length + (hasHalo * ANGLE_STEPS * NODES_ACROSS * NODES_DOWN) / areaOf(size),
  });
}

function addToTheGlow(planner: Planner, lights: Target, glow: Weighted | null): Weighted {
  const grid = extent(lights);
  const { settings: state, view, add, glowGrid, margin, lightScale } = planner;
  const { copies, headroom } = copiesOf(state);
  const isInPlace = glow !== null && `${innerGrid(glow.target)}` === `${grid}`;
  const place: Place = { grid: isInPlace ? grid : glowGrid, margin };
  const ghosts = addBlurredGhosts(planner, lights, copies);

  const colorShrink = [1, 0, -1].map((side) => 1 / (1 + side * state.ghostDispersion));
  const viewInSigmas = perAxis((axis) => view[axis] / (RING_SIGMA * pixelsPerUnit(state, view)));
  const ringRadius = [1, 0, -1].map((side) => (state.haloRadius + side * RING_SPREAD) / RING_SIGMA);
  // The row holds the sum of the nodes' means, times 2π and divided by the headroom.
  const haloLight =
    (HALO_HEADROOM * areaOf(viewInSigmas) * state.haloIntensity) / ((NODES_ACROSS - 1) * (NODES_DOWN - 1));
  const target = add({
    label: "add ghosts",
    shader: isInPlace ? ADD_GHOSTS_IN_PLACE : ADD_GHOSTS,
    inputs: { source: ghosts, glowTexture: glow?.target ?? lights },
    uniforms: {
      span: spanOf(place),
      widerGrid: gridFrom(place, glow),
      glowWeight: glow?.weight ?? [0, 0, 0],
      sourceSize: extent(ghosts),
      viewTexels: grid,
      colorShrink,
      ghostWeight: colorShrink.map((shrink) => ghostLight(state) * lightScale * headroom * shrink ** 2),
      viewInSigmas,
      ringRadius,
      ringWeight: ringRadius.map((radius) => (haloLight * lightScale) / ((2 * Math.PI) ** 1.5 * radius)),
    },
    size: sizeOf(place),
    margin,
    fetchesPerTexel: 1 + COLOR_CHANNELS * (isInPlace ? 1 : SPLINE_FETCHES) + Number(state.haloIntensity > 0),
  });
  const sum = { target, weight: UNIT_WEIGHT };
  if (`${place.grid}` === `${glowGrid}`) return sum;
  return { target: addBlurPass(planner, "up-sample", { grid: glowGrid, margin }, null, [sum]), weight: UNIT_WEIGHT };
}

export function planGhosts(planner: Planner): Stages {
  const { settings: state, view } = planner;
  const mayShare = sharesFirstLevel(state, view);
  let lights: Target | undefined;
  return {
    // Before the Gaussians, so that they can start from this blur.
    onBright({ blur, hasSpreads }) {
      // The first level lacks the light of things with a spread.
      if (mayShare && !hasSpreads) return;
      const texel = texelOf(state, view);
      lights = blur("ghost lights", gridOf(view, [texel, texel]), LIGHTS_SIGMA * texel);
    },
    onGlow: (glow, [first]) => addToTheGlow(planner, lights ?? first.target, glow),
  };
}

// Emitters are drawn a second time, into layers that the bright pass reads beside the scene. Each layer is blended as
// the scene is, so what is in front dims it.
//
// The light layer holds, with s an object's strength, d the default strength, and c its linear light without the fog's:
//
//   In a linear view        Σ (s - d) · c     The bright pass adds d · scene. Alpha is how bright an opaque s · c is.
//   In a tone-mapped view   Σ s · c           The bright pass adds d · picture where alpha, the coverage, leaves room.
//
// The emission layer holds what is past the threshold: Σ emissiveStrength · s · emission.
//
// Where only emitters can pass the threshold, as with `dropIn`, each applies the threshold and `maxBrightness` in its
// own shader. Its light then goes into the emission layer too, whose alpha is that part, and one layer is enough.
// The light meter cannot see through a threshold, so for the meter a third layer holds all light as the first would.
//
// Things with a spread have a light layer and an emission layer for each spread, which a bright pass of their own reads
// without the scene. In the usual layers their strength is 0. What needs all light at once reads one more such pair.
//
// The receiver layer is for the combine. Red is the share of a pixel's glow that things hold back, and blue is the
// share of the pixel that those things cover. Green is the share that things with the emission "own" cover.
import { HALF_MAX } from "../../settings/specs.js";
import type { BloomState } from "../../settings/types.js";
import type { GivenValues } from "./givenValues.js";
import {
  EMISSION_LAYERS,
  inGroup,
  LIGHT_LAYERS,
  METERED_LAYER,
  RECEIVER_LAYER,
  USUAL_GROUP,
  WHOLE_GROUP,
} from "./layerRoles.js";

const LIGHT = LIGHT_LAYERS[USUAL_GROUP].bit;
const EMISSION = EMISSION_LAYERS[USUAL_GROUP].bit;

/** Up to this `maxBrightness`, ten bits are fine enough for all that an emitter can give. */
const MOST_BRIGHTNESS_IN_TEN_BITS = 64;

/** What decides whether an object is an emitter. */
export interface EmitterTraits extends GivenValues {
  /** A vertex buffer multiplies its strength. */
  readsBuffer: boolean;
  /** The most that its material emits in the picture. */
  materialPeak: number;
  /** The most that it emits into the glow without a custom emission. Only a selector makes that another. */
  emissionPeak: number;
}

export interface EmitterView {
  state: BloomState;
  isLinear: boolean;
  exposure: number;
  /** Emitters apply the threshold in their own shaders. */
  thresholdsSurfaces: boolean;
  isMetered: boolean;
  /** Some things have spreads, and the combine or the meter needs their light together with the rest. */
  keepsWhole: boolean;
  /** It is not one that glass refracts. */
  isShown: boolean;
  /** The light that shows as white, in a tone-mapped view. */
  white: number;
}

const lowestThatGlows = ({ threshold, knee, thresholdMode }: BloomState): number =>
  threshold * (thresholdMode === "knee" ? 1 - knee : 1);

/** Whether a tone-mapped picture, which stops at white, can pass the threshold. */
export const pictureCanGlow = (state: BloomState): boolean => state.defaultMeshStrength > lowestThatGlows(state);

export function canThresholdSurfaces(state: BloomState, isLinear: boolean): boolean {
  const isBounded = state.maxBrightness <= MOST_BRIGHTNESS_IN_TEN_BITS;
  return !isLinear && state.preserveColors && state.thresholdMode === "knee" && isBounded && !pictureCanGlow(state);
}

/** The most light that one emitter gives, where each keeps to `maxBrightness` by itself. */
export const surfaceLimitOf = ({ state, exposure, thresholdsSurfaces }: EmitterView): number =>
  thresholdsSurfaces ? state.maxBrightness / exposure : Infinity;

export const strengthOf = ({ strength }: EmitterTraits, { state }: EmitterView): number =>
  strength ?? state.defaultMeshStrength;

/** Whether the picture lacks some of the light of such a material, at the default strength. */
export function outshinesPicture(materialPeak: number, { state, isLinear }: EmitterView): boolean {
  return !isLinear && state.preserveColors && materialPeak > 1 && state.defaultMeshStrength > 0;
}

/** The most light that the bright pass takes from a thing that is in no layer. */
export function mostLightInScene({ state, isLinear, white }: EmitterView): number {
  if (state.defaultMeshStrength === 0 || lowestThatGlows(state) >= HALF_MAX) return 0;
  return isLinear ? HALF_MAX : !state.preserveColors || pictureCanGlow(state) ? white : 0;
}

function hasOwnLight({ strength, materialPeak, readsBuffer }: EmitterTraits, view: EmitterView): boolean {
  if (strength === undefined) return outshinesPicture(materialPeak, view);
  return !view.isLinear || readsBuffer || strength !== view.state.defaultMeshStrength;
}

export function hasLightThatMayGlow(traits: EmitterTraits, view: EmitterView): boolean {
  const isDark = view.thresholdsSurfaces && traits.strength === 0;
  return hasOwnLight(traits, view) && !isDark && lowestThatGlows(view.state) < HALF_MAX;
}

/** The most that it emits in any channel, times its strength. */
export function emissionOf(traits: EmitterTraits, view: EmitterView): number {
  const { customEmission: custom, emissionPeak } = traits;
  if (view.state.emissiveStrength === 0) return 0;
  const peak = custom === "own" ? HALF_MAX : custom ? Math.max(custom[0], custom[1], custom[2]) : emissionPeak;
  return peak * strengthOf(traits, view);
}

/** The layers that it would add its light and its emission to, if it had no spread. */
function sourceLayersOf(traits: EmitterTraits, view: EmitterView, isBlended: boolean): number {
  // Faint particles with a strength pass the threshold only together.
  const thresholdsItself = view.thresholdsSurfaces && !(isBlended && traits.strength !== undefined);
  const ofLight = thresholdsItself ? EMISSION : LIGHT;
  return (hasLightThatMayGlow(traits, view) ? ofLight : 0) | (emissionOf(traits, view) > 0 ? EMISSION : 0);
}

/** The layers that it adds to. With none, it is no emitter. */
export function layersOf(traits: EmitterTraits, view: EmitterView, isBlended: boolean): number {
  const sources = sourceLayersOf(traits, view, isBlended);
  const group = traits.strength === 0 ? USUAL_GROUP : traits.group;
  const outOfScene = group !== USUAL_GROUP && mostLightInScene(view) > 0 ? LIGHT : 0;
  const keepsHue = traits.customEmission === "own" && (sources & EMISSION) !== 0;
  return (
    inGroup(sources | outOfScene, group) |
    outOfScene |
    (view.keepsWhole ? inGroup(sources, WHOLE_GROUP) : 0) |
    (view.isMetered && view.thresholdsSurfaces && hasOwnLight(traits, view) ? METERED_LAYER.bit : 0) |
    (view.isShown && (traits.receivedGlow < 1 || keepsHue) ? RECEIVER_LAYER.bit : 0)
  );
}

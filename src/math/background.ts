import { toDisplay, type Display, type Triple } from "./toneCurves.js";

/**
 * Without a post-process, Babylon shows `clearColor` as it is. In a linear chain it would be tone-mapped, so the scene
 * is cleared with the colour that comes out as `clearColor`. Under a tone curve that can be far above white, and would
 * flood the frame with glow. So at most white is used, and the combine lifts each pixel by as much of the background
 * as shows in it.
 */
export interface Background {
  readonly shown: Triple;
  /** It shows as at most white. */
  readonly light: Triple;
  /** What the view is cleared with. That is `light`, unless the combine brings all of it. */
  readonly cleared: Triple;
  /** What `light` has to be multiplied by, before tone mapping. */
  readonly gain: number;
  /** For colours that the tone curve cannot give at all. */
  readonly displayLift: Triple;
  /** A vignette or grading would change it too. Only the combine can tell by how much, so it finds its own lift. */
  readonly isGraded: boolean;
  readonly needsLift: boolean;
  /** It keeps its brightness as the exposure adapts. */
  readonly isAddedByCombine?: boolean;
}

const BRIGHTEST = 64;

/** Below this exposure, white is more light than a half float holds. */
export const LEAST_EXPOSURE = 1 / 65504;

/** Each channel rises with its own input and depends little on the others, so they are solved in turn. */
function fromDisplay(shown: Triple, display: Display): Triple {
  const color: Triple = [0, 0, 0];
  const sweeps = ["aces", "neutral", "agx"].includes(display.curve) ? 12 : 1;
  for (let turn = 0; turn < 3 * sweeps; turn++) {
    const channel = turn % 3;
    let below = 0;
    for (let step = Math.sqrt(BRIGHTEST) / 2; step > 2e-5; step /= 2) {
      color[channel] = (below + step) ** 2;
      if (toDisplay(color, display)[channel] < shown[channel]) below += step;
    }
    color[channel] = below ** 2;
  }
  return color;
}

export function backgroundFor(shown: Triple, display: Display, exposure: number, isGraded = false): Background {
  const exposed = fromDisplay(shown, display);
  const overWhite = Math.max(1, ...exposed);
  const light = exposed.map((channel) => channel / overWhite / exposure) as Triple;
  const reached = toDisplay(exposed, display);
  const displayLift = shown.map((channel, i) => channel - reached[i]) as Triple;
  return {
    shown,
    light,
    cleared: light,
    gain: overWhite,
    displayLift,
    isGraded,
    needsLift: isGraded || overWhite > 1 || displayLift.some((channel) => Math.abs(channel) > 0.002),
  };
}

/** For a clear colour that is light already. */
export function backgroundOfLight(light: Triple): Background {
  return { shown: light, light, cleared: light, gain: 1, displayLift: [0, 0, 0], isGraded: false, needsLift: false };
}

/** Too dark to show at any exposure, and yet no black surface. It tells the background where a pass lost the alpha. */
const NEARLY_BLACK: Triple = [2 ** -20, 2 ** -22, 2 ** -21];

/**
 * For an exposure that is known only after the scene is drawn. The combine then adds all of the background.
 * @param keepsAlpha No pass comes before the bloom. Otherwise it takes a lift, which also goes by the colour.
 */
export function addedByCombine(background: Background, keepsAlpha: boolean): Background {
  const needsLift = background.needsLift || !keepsAlpha;
  return { ...background, cleared: needsLift ? NEARLY_BLACK : [0, 0, 0], needsLift, isAddedByCombine: true };
}

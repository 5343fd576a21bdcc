import { centredLight, field, type Picture } from "../pictures.js";
import type { Rig } from "../rigs/types.js";
import { nextTask } from "./clocks.js";

const LIGHT = { side: 16, value: 50 };
/** Of 255. */
const [LEAST_LIGHT, LEAST_GLOW] = [240, 8];
/** Time for shaders that compile in the background, and for a bloom that wakes late after dark frames. */
const MOST_FRAMES = 10;

/** The brightest green, in the row through the light's centre, within the light and outside it. */
async function lookAtLight(rig: Rig, picture: Picture): Promise<{ light: number; glow: number }> {
  const { width, height } = rig.canvas;
  const reach = ((LIGHT.side / 2) * width) / picture.width + 1;
  rig.render();
  const row = await rig.readRow(height >> 1);
  const seen = { light: 0, glow: 0 };
  for (let x = 0; x < width; x++) {
    const part = Math.abs(x + 0.5 - width / 2) < reach ? "light" : "glow";
    seen[part] = Math.max(seen[part], row[x * 4 + 1]);
  }
  return seen;
}

/**
 * Shows one light on black, and throws unless it glows in a bloom and not at all in a baseline.
 * Then shows `picture`.
 */
export async function verifyGlow(name: string, rig: Rig, expected: boolean, picture: Picture): Promise<void> {
  rig.show(field(picture, 0, centredLight(picture, LIGHT.side, LIGHT.value)));
  for (let frame = 1; ; frame++) {
    const { light, glow } = await lookAtLight(rig, picture);
    if (light >= LEAST_LIGHT && (expected ? glow >= LEAST_GLOW : glow === 0)) break;
    if (frame === MOST_FRAMES)
      throw new Error(
        `${name} should show a light with ${expected ? "a" : "no"} glow, but the light is ${light} and the glow ${glow}, of 255.`,
      );
    await nextTask();
  }
  rig.show(picture);
}

/** A context that was lost, or that refused a call, draws nothing very fast. */
export function verifyContext(name: string, { gl }: Rig): void {
  if (gl?.isContextLost()) throw new Error(`${name} lost its context.`);
  const error = gl?.getError();
  if (error) throw new Error(`${name} raised WebGL error 0x${error.toString(16)}.`);
}

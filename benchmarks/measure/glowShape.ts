import type { Size } from "../options.js";
import type { Light } from "../pictures.js";

/** One linear channel, bottom row first. */
export interface Frame extends Size {
  readonly values: Float32Array;
}

export interface GlowShape {
  readonly total: number;
  /** Pixels from the light's centre to the glow's centre of mass. */
  readonly offset: number;
  /** The mean distance of the glow from the light's centre, in pixels. */
  readonly radius: number;
}

/** A change of less than this share is what losing one pixel's light may fairly do to its neighbours. */
const SPOILING_CHANGE = 0.1;

/**
 * The light's own pixels are left out: blooms differ in how they blend there.
 * `reach` limits it to a square around the light.
 */
export function glowShape({ width, height, values }: Frame, light: Light, reach = Infinity): GlowShape {
  const half = light.side / 2;
  let [total, momentX, momentY, distances] = [0, 0, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const dx = x + 0.5 - light.x - half;
      const dy = y + 0.5 - light.y - half;
      const ring = Math.max(Math.abs(dx), Math.abs(dy));
      if (ring < half || ring > reach) continue;
      const value = values[y * width + x];
      total += value;
      momentX += value * dx;
      momentY += value * dy;
      distances += value * Math.sqrt(dx * dx + dy * dy);
    }
  }
  return { total, offset: Math.hypot(momentX, momentY) / total, radius: distances / total };
}

/** Pixels, other than the bad one, that are not finite or are far from their clean value. */
export function spoiledPixels(clean: Frame, { width, values }: Frame, bad: Light): number {
  let spoiled = 0;
  for (let index = 0; index < values.length; index++) {
    const kept = Math.abs(values[index] - clean.values[index]) <= SPOILING_CHANGE * clean.values[index];
    if (!kept && index !== bad.y * width + bad.x) spoiled++;
  }
  return spoiled;
}

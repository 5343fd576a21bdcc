// The aperture's shape as bilinear fetches. Each stands for two texels by two, and lies at the middle of their light.
import { depthInPolygon } from "../../math/polygon.js";
import { perAxis, type Pair } from "../../plan/grid.js";

export interface ApertureTap {
  /** In texels. */
  readonly offset: Pair;
  readonly weight: number;
}

/** Along each side of a texel. */
const SAMPLES = 8;

/** Whether a point lies in the blades' polygon, or below 3 blades, in the disc. */
function isInside(x: number, y: number, blades: number): boolean {
  return Math.hypot(x, y) <= 1 && (blades < 3 || depthInPolygon(x, y, blades) >= 0);
}

function coverageOf(column: number, row: number, radius: Pair, blades: number): number {
  const within = (sample: number): number => (sample + 0.5) / SAMPLES - 0.5;
  let count = 0;
  for (let y = 0; y < SAMPLES; y++)
    for (let x = 0; x < SAMPLES; x++)
      count += Number(isInside((column + within(x)) / radius[0], (row + within(y)) / radius[1], blades));
  return count;
}

/** @param radius In texels, across and down. The weights sum to 1. */
export function apertureTaps(radius: Pair, blades: number): ApertureTap[] {
  const [across, down] = radius.map((each) => Math.round(each));
  const taps: ApertureTap[] = [];
  for (let row = -down; row <= down; row += 2) {
    for (let column = -across; column <= across; column += 2) {
      const [own, right, above, both] = [0, 1, 2, 3].map((corner) =>
        coverageOf(column + (corner & 1), row + (corner >> 1), radius, blades),
      );
      const weight = own + right + above + both;
      if (weight > 0) taps.push({ offset: [column + (right + both) / weight, row + (above + both) / weight], weight });
    }
  }
  const total = taps.reduce((sum, { weight }) => sum + weight, 0);
  if (total === 0) return [{ offset: [0, 0], weight: 1 }];
  // The samples of a small triangle do not quite balance, which would move every ghost.
  const middle = perAxis((axis) => taps.reduce((sum, { offset, weight }) => sum + offset[axis] * weight, 0) / total);
  return taps.map(({ offset, weight }) => ({
    offset: perAxis((axis) => offset[axis] - middle[axis]),
    weight: weight / total,
  }));
}

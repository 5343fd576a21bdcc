/** The share of the variance that is left which each pass takes. It is fixed, so the blur's shape is the same at any size. */
const SHARE = 0.4;
/** In square texels: the most that a pass can blur by and leave no gap between its taps. */
const SMOOTH = 0.75;
/** Successive passes' squares are turned by this, in radians, so that no corners line up. */
const TURN = 0.6;

/** The offset, in texels, at which two bilinear taps on either side of a texel have this variance. */
export function kawaseOffset(variance: number): number {
  const whole = Math.floor(Math.sqrt(variance));
  return whole + (variance - whole * whole) / (2 * whole + 1);
}

/** For each pass, two neighbouring corners of its square of taps, as x, y, x, y in texels. */
export function kawasePasses(variance: readonly [number, number]): number[][] {
  const passes: number[][] = [];
  const widest = Math.max(...variance);
  for (let left = widest; left > 0.02; ) {
    const isLast = left <= SMOOTH;
    const part = isLast ? left : SHARE * left;
    const cosineSquared = isLast ? 0.5 : Math.cos(Math.PI / 4 + TURN * passes.length) ** 2;
    const offset = (axis: number, share: number): number => kawaseOffset((2 * share * part * variance[axis]) / widest);
    const sign = isLast ? 1 : Math.sign(Math.cos(2 * TURN * passes.length));
    passes.push([
      offset(0, cosineSquared),
      sign * offset(1, 1 - cosineSquared),
      -sign * offset(0, 1 - cosineSquared),
      offset(1, cosineSquared),
    ]);
    left -= part;
  }
  return passes;
}

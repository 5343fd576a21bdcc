/** The offset, in texels, at which two bilinear taps on either side of a texel have this variance. */
function kawaseOffset(variance: number): number {
  const whole = Math.floor(Math.sqrt(variance));
  return whole + (variance - whole * whole) / (2 * whole + 1);
}

/** Kawase's offsets, a half, one and a half and so on, with the last one shortened to give the variance exactly. */
export function kawaseOffsets(variance: number): number[] {
  const offsets: number[] = [];
  for (let left = variance, step = 0; left > 0.02; step++) {
    const part = Math.min(left, step * step + step + 0.5);
    offsets.push(kawaseOffset(part));
    left -= part;
  }
  return offsets;
}

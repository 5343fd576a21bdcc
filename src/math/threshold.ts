export interface ThresholdCurve {
  readonly threshold: number;
  readonly knee: number;
  readonly thresholdMode: "knee" | "cutoff" | "ramp";
  readonly maxBrightness: number;
}

export function rampGain(threshold: number): number {
  return threshold < 1 ? 1 / (1 - threshold) : 1;
}

/** How much of a pixel's brightness goes into the glow. */
export function passedBrightness(
  brightness: number,
  { threshold, knee, thresholdMode, maxBrightness }: ThresholdCurve,
): number {
  const excess = brightness - threshold;
  if (thresholdMode === "cutoff") return excess > 0 ? Math.min(brightness, maxBrightness) : 0;
  if (thresholdMode === "ramp")
    return Math.min(brightness * Math.min(Math.max(excess, 0), 1) * rampGain(threshold), maxBrightness);
  const width = threshold * knee;
  const soft = width > 0 ? Math.min(Math.max(excess + width, 0), 2 * width) ** 2 / (4 * width) : 0;
  return Math.min(Math.max(soft, excess), maxBrightness);
}

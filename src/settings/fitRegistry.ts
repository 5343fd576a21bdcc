// Lets the Inspector find the fit that a bloom's Gaussians came from. It goes by their values, so neither the
// settings nor the bloom has to carry the fit.
import type { GlareFit } from "../math/fit.js";
import type { GaussianInput } from "./types.js";

interface GlowShape {
  readonly kernelSize: number;
  readonly gaussians: readonly Pick<GaussianInput, "weight" | "sizeScale">[];
}

/** An app may fit in every frame. */
const MOST_KEPT = 100;

const fits = new Map<string, GlareFit>();

/** A bloom pads a short list with Gaussians of no weight, so those do not count. */
function keyOf({ kernelSize, gaussians }: GlowShape): string {
  return gaussians.flatMap(({ weight, sizeScale }) => (weight ? [weight, kernelSize * sizeScale] : [])).join();
}

export function rememberFit(shape: GlowShape, fit: GlareFit): void {
  fits.set(keyOf(shape), fit);
  // The first one stays: it is the `humanEye` preset's, which is never made again.
  if (fits.size > MOST_KEPT) fits.delete([...fits.keys()][1]);
}

export function fitOf(shape: GlowShape): GlareFit | null {
  return fits.get(keyOf(shape)) ?? null;
}

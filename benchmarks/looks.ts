import type { BloomOptions } from "babylonjs-multi-gaussian-bloom";

export interface Look {
  readonly name: string;
  readonly options: BloomOptions;
  /** Set if it differs from the defaults in this alone. */
  readonly kernelSize?: number;
}

export const FAST: BloomOptions = { quality: "fast" };

const KERNEL_SIZES = [16, 21, 32, 48, 64, 128, 512];

const isAutoWithoutRays = ({ resolutionScale = "auto", starburstIntensity = 0 }: BloomOptions): boolean =>
  resolutionScale === "auto" && starburstIntensity === 0;

/** The looks that are held to the time of Babylon's bloom. A new preset joins them by itself. */
export function looksAmong(presets: Readonly<Record<string, BloomOptions>>): Look[] {
  return [
    ...KERNEL_SIZES.map((kernelSize) => ({ name: `kernelSize ${kernelSize}`, options: { kernelSize }, kernelSize })),
    { name: "kernelSize 16, stretch 2", options: { kernelSize: 16, stretch: 2 } },
    { name: 'quality "exact"', options: { quality: "exact" } },
    ...Object.entries(presets)
      .filter(([, options]) => isAutoWithoutRays(options))
      .map(([name, options]) => ({ name, options })),
  ];
}

import type { Contender } from "../options.js";
import type { ClockName, Environment } from "../results.js";
import { type Interval, median, quartiles } from "../statistics.js";

export const MEBIBYTE = 2 ** 20;

export const BLOOM_NAMES: Record<Contender, string> = {
  ours: "This bloom",
  babylon: "Babylon DefaultRenderingPipeline",
  three: "three.js UnrealBloomPass",
  pmndrs: "pmndrs BloomEffect",
  playcanvas: "PlayCanvas CameraFrame",
};

/** Three significant digits, but whole numbers in full and nothing finer than a thousandth. */
export function figure(value: number): string {
  const decimals = Number.isInteger(value) ? 0 : Math.min(3, Math.max(0, 2 - Math.floor(Math.log10(Math.abs(value)))));
  return value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export const range = ([low, high]: Interval): string => `${figure(low)} to ${figure(high)}`;
export const medianAndSpread = (values: readonly number[]): string =>
  `${figure(median(values))} (${range(quartiles(values))})`;

/** Stands beside every figure, so that a table that is copied elsewhere is not taken for another machine's. */
export function provenance({ renderer, software, browser, cores }: Environment, clock?: ClockName): string {
  const device = software
    ? `Software renderer, no GPU (${/swiftshader/i.test(renderer) ? "SwiftShader" : renderer})`
    : renderer;
  return `${device}, ${cores} cores, ${browser}${clock ? `, ${clock === "gpu" ? "timer queries" : "wall clock"}` : ""}.`;
}

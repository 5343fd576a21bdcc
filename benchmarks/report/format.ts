import type { Contender, Peer } from "../options.js";
import { rendererName, rendererOf } from "../renderers.js";
import type { ClockName, Environment, Runs } from "../results.js";
import { type Interval, median, quartiles } from "../statistics.js";

export const MEBIBYTE = 2 ** 20;

export const BLOOM_NAMES: Record<Contender, string> = {
  ours: "This bloom",
  fast: 'This bloom, quality "fast"',
  babylon: "Babylon DefaultRenderingPipeline",
  three: "three.js UnrealBloomPass",
  pmndrs: "pmndrs BloomEffect",
  playcanvas: "PlayCanvas CameraFrame",
};

export const PEER_NAMES: Record<Peer, string> = {
  babylon: "Babylon",
  three: "three.js",
  pmndrs: "pmndrs",
  playcanvas: "PlayCanvas",
};

/** Three significant digits, but whole numbers in full and nothing finer than a thousandth. */
export function figure(value: number): string {
  const decimals = Number.isInteger(value) ? 0 : Math.min(3, Math.max(0, 2 - Math.floor(Math.log10(Math.abs(value)))));
  return value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export const optional = (value: number | undefined): string => (value === undefined ? "" : figure(value));
export const mebibytes = (bytes: number | undefined): string => optional(bytes && bytes / MEBIBYTE);
export const range = ([low, high]: Interval): string => `${figure(low)} to ${figure(high)}`;
export const medianAndSpread = (values: readonly number[]): string =>
  `${figure(median(values))} (${range(quartiles(values))})`;

/** Stands beside every figure, so that a table that is copied elsewhere is not taken for another machine's. */
export function provenance(environment: Environment, clock?: ClockName): string {
  const { renderer, software, browser, cores } = environment;
  const name = rendererOf(environment) === "mesa" ? "Mesa llvmpipe" : rendererName(environment);
  const device = software ? `Software renderer, no GPU (${name})` : renderer;
  const timer = clock ? `, ${clock === "gpu" ? "timer queries" : "wall clock"}` : "";
  return `${device}, ${cores} cores, ${browser}${timer}.`;
}

export const provenances = (runs: Runs): string[] =>
  runs.map(({ environment }) => provenance(environment, environment.clock));

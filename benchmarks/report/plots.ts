import { rendererOf } from "../renderers.js";
import type { Runs } from "../results.js";
import { comparePlot } from "./comparePlot.js";
import { kernelPlot } from "./kernelPlot.js";

export interface Plot {
  /** Its name in docs/images. */
  readonly file: string;
  readonly svg: string;
}

const PLOTS = [
  { file: "performance.svg", section: "compare", draw: comparePlot },
  { file: "performance-kernel.svg", section: "looks", draw: kernelPlot },
] as const;

export function plots(runs: Runs): Plot[] {
  return PLOTS.flatMap(({ file, section, draw }) => {
    const measured = runs.filter((run) => run[section]);
    return measured.length > 0 ? { file, svg: draw(measured) } : [];
  });
}

/** The manual plots the GPU alone, so a run on a software renderer leaves its plots as they are. */
export const manualPlots = (runs: Runs): Plot[] =>
  plots(runs.filter(({ environment }) => rendererOf(environment) === "gpu"));

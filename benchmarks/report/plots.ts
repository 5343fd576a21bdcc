import type { Runs } from "../results.js";
import { comparePlot } from "./comparePlot.js";
import { kernelPlot } from "./kernelPlot.js";
import { svgOf, TOP } from "./svg.js";

export interface Plot {
  /** Its name in docs/images. */
  readonly file: string;
  readonly svg: string;
}

const PLOTS = [
  { file: "performance.svg", section: "compare", draw: comparePlot },
  { file: "performance-kernel.svg", section: "looks", draw: kernelPlot },
] as const;

/** @param withBlanks Also those that were not measured, so that none of an earlier run stands beside this run's. */
export function plots(runs: Runs, withBlanks = false): Plot[] {
  return PLOTS.flatMap(({ file, section, draw }) => {
    const measured = runs.filter((run) => run[section]);
    if (measured.length > 0) return { file, svg: draw(measured) };
    return withBlanks ? { file, svg: svgOf("Not measured in this run.", [], TOP, []) } : [];
  });
}

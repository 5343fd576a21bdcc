import { fitOf } from "../../settings/fitRegistry.js";
import { summariseGaussians } from "../gaussianSummary.js";
import { useLive, useLiveData } from "../hooks.js";
import type { View } from "../hostTypes.js";
import type { PanelContext } from "../panelContext.js";
import { drawChart } from "./chart.js";
import { profileChart } from "./profileChart.js";
import { thresholdChart } from "./thresholdChart.js";

export function ThresholdPlot(context: PanelContext): View {
  const curve = useLiveData(context, () => {
    const { threshold, knee, thresholdMode, maxBrightness } = context.bloom;
    return { threshold, knee, thresholdMode, maxBrightness };
  });
  return drawChart(thresholdChart(curve));
}

export function ProfilePlot(context: PanelContext): View {
  const gaussians = useLiveData(context, () => summariseGaussians(context.bloom));
  useLive(context, () => fitOf(context.bloom)?.error);
  const sizeReference = useLive(context, () => context.bloom.sizeReference);
  return drawChart(profileChart(gaussians, fitOf(context.bloom), sizeReference));
}

import { GAUSSIAN_FIELDS, GAUSSIAN_SETTINGS } from "../../settings/gaussians.js";
import type { GaussianInput } from "../../settings/types.js";
import { EntryHeading, ListControl, type EntryProps } from "../controls/listControl.js";
import { percent, shortNumber } from "../format.js";
import { summariseGaussians } from "../gaussianSummary.js";
import { useLiveData } from "../hooks.js";
import { h } from "../host.js";
import type { View } from "../hostTypes.js";
import type { Bloom, PanelContext } from "../panelContext.js";

/** A new Gaussian goes beyond the widest, with enough weight to be seen. */
function nextGaussian({ gaussians }: Bloom): GaussianInput {
  const heaviest = Math.max(...gaussians.map(({ weight }) => weight));
  const widest = Math.max(...gaussians.map(({ sizeScale }) => sizeScale));
  return { weight: heaviest / 5 || 1, sizeScale: Math.min(2 * widest || 1, GAUSSIAN_FIELDS.sizeScale.max) };
}

function GaussianHeading(entry: EntryProps): View | null {
  const { context, index } = entry;
  const summary = useLiveData(context, () => summariseGaussians(context.bloom).at(index));
  if (!summary) return null;
  const { color, share, radius } = summary;
  const beside = h("span", null, `${percent(share)} of the glow, radius ${shortNumber(radius, 3)} px`);
  const bar = h("div", { style: { width: `${100 * share}%`, background: color } });
  return h(EntryHeading, { ...entry, beside, below: h("div", { className: "mgb-share" }, bar) });
}

export function GaussianList(context: PanelContext): View {
  return h(ListControl, {
    context,
    name: "gaussians",
    spec: GAUSSIAN_SETTINGS.gaussians,
    heading: GaussianHeading,
    newEntry: () => nextGaussian(context.bloom),
  });
}

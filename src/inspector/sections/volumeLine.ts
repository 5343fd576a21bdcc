import { group } from "../controls/layout.js";
import { useLiveData } from "../hooks.js";
import { h, inspector } from "../host.js";
import type { View } from "../hostTypes.js";
import type { PanelContext } from "../panelContext.js";

export function VolumeLine(context: PanelContext): View {
  const volumes = useLiveData(context, () => context.bloom._status().volumes);
  const label = "Volume in force";
  const below = volumes.slice(0, -1).reverse();
  const overridden = `${below.length > 0 ? `Under it: ${below.join(", ")}. ` : ""}The controls and plots show the bloom's own values, which volumes override.`;
  return group(
    label,
    h(
      inspector().PropertyLine,
      { label, description: "The volume of highest priority around the camera." },
      h("span", null, volumes.at(-1) ?? "none"),
    ),
    volumes.length > 0 && h("p", { className: "mgb-caption" }, overridden),
  );
}

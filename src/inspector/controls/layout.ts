import { h, inspector } from "../host.js";
import type { Child, View } from "../hostTypes.js";

/** Names a control and its message for screen readers: the Inspector's labels are not tied to their inputs. */
export function group(label: string, ...children: Child[]): View {
  return h("div", { role: "group", "aria-label": label }, ...children);
}

/** Content as wide as the pane, which the Inspector can filter, pin and hide like any line. */
export function wideLine(label: string, ...children: Child[]): View {
  return h(inspector().LineContainer, { uniqueId: label, label }, ...children);
}

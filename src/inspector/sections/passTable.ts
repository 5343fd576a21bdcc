import { bytesOf } from "../../plan/targets.js";
import type { Plan, Size, Target } from "../../plan/types.js";
import { wideLine } from "../controls/layout.js";
import { byteSize } from "../format.js";
import { useLive } from "../hooks.js";
import { h } from "../host.js";
import type { View } from "../hostTypes.js";
import type { PanelContext } from "../panelContext.js";

const sizeText = ({ width, height }: Size): string => `${width}×${height}`;

function passRows({ passes, view, cost }: Plan): string[][] {
  const pixels = view.width * view.height;
  const counted = new Set<Target>();
  const rows = passes.map(({ label, output, fetches }) => {
    const memory = counted.has(output) ? "reused" : byteSize(bytesOf(output));
    counted.add(output);
    return [label, sizeText(output), (fetches / pixels).toFixed(2), memory];
  });
  const combineFetches = passes.reduce((left, { fetches }) => left - fetches / pixels, cost.fetchesPerPixel);
  return [...rows, ["combine", sizeText(view), Math.max(combineFetches, 0).toFixed(2), ""]];
}

function tableRow(tag: "th" | "td", cells: readonly string[], key = 0): View {
  return h(
    "tr",
    { key },
    cells.map((cell, column) => h(tag, { key: column }, cell)),
  );
}

export function PassTable(context: PanelContext): View {
  const { bloom } = context;
  const plan = useLive(context, () => (bloom.enabled ? bloom._status().plan : undefined));
  if (!plan)
    return wideLine(
      "Passes",
      h(
        "p",
        { className: "mgb-caption" },
        bloom.enabled ? "No frame has been drawn with this bloom yet." : "The bloom is off: no passes, no targets.",
      ),
    );
  const { passes, fetchesPerPixel, bytes } = plan.cost;
  return wideLine(
    "Passes",
    h(
      "table",
      { className: "mgb-table", "aria-label": "Passes" },
      h("thead", null, tableRow("th", ["Pass", "Size", "Fetches", "Memory"])),
      h(
        "tbody",
        null,
        passRows(plan).map((cells, index) => tableRow("td", cells, index)),
      ),
      h(
        "tfoot",
        null,
        tableRow("th", [passes === 1 ? "1 pass" : `${passes} passes`, "", fetchesPerPixel.toFixed(2), byteSize(bytes)]),
      ),
    ),
    h("p", { className: "mgb-caption" }, "Fetches are per pixel of the view. The scene's own target is not counted."),
  );
}

// The section that explains the picture.
import type { Rgb } from "../../../settings/specs.js";
import { wrongValue } from "../../../settings/errors.js";
import { readNumbers, showNumbers } from "../../tuning/boxText.js";
import { percent, shortNumber, signedStops } from "../../tuning/format.js";
import { brightnessOf } from "../../tuning/light/colors.js";
import { stateInForce } from "../../tuning/light/diagnosis.js";
import { LightWatch, type PointReading } from "../../tuning/light/lightWatch.js";
import { listenForClicks, type CanvasPoint } from "../../tuning/light/picking.js";
import { strengthOf } from "../../tuning/thingGlow.js";
import { buttonRow, caption, findingView, group, NoticeFor } from "../controls/layout.js";
import { box } from "../controls/parts.js";
import { h } from "../element.js";
import { useKept, useLive, useLiveData, useMounted } from "../hooks.js";
import type { Context, View } from "../kit.js";
import { Histogram } from "../plots/histogram.js";
import { whileInSight } from "../whileInSight.js";

const POINT = "Point";
/** The readout has to be drawn before it can be brought into sight. */
const SCROLL_DELAY_MS = 100;

function inStops(light: number): string {
  return light > 0 ? `${shortNumber(light, 3)} (${signedStops(Math.log2(light))})` : "0";
}

function readPoint(text: string): CanvasPoint | undefined {
  if (!text.trim()) return undefined;
  const [across, down] = readNumbers(POINT, text.replaceAll("%", ""), 2, "50, 50").map((part) => part / 100);
  if (![across, down].every((share) => share >= 0 && share <= 1))
    throw wrongValue(POINT, text, "2 numbers from 0 to 100");
  return [across, down];
}

function pointRows({ tuner }: Context, { light, mesh }: PointReading, isDrawn: boolean): string[][] {
  const state = stateInForce(tuner.bloom);
  const { defaultMeshStrength } = state;
  const measure = (color: Rgb): number => brightnessOf(color, state);
  const { value, from } = mesh
    ? strengthOf(tuner.core, mesh, defaultMeshStrength)
    : { value: defaultMeshStrength, from: "the default" };
  const meshRows = [
    ["Mesh", mesh?.name ?? "none"],
    ["Strength", `${shortNumber(value)} (${from})`],
  ];
  if (!light) return [["Light", isDrawn ? "waiting for a frame" : "not drawn"], ...meshRows];
  const [drawn, weighed] = [measure(light.drawn), measure(light.weighed)];
  return [
    ["Light", inStops(drawn)],
    ["Red, green, blue", showNumbers(light.drawn, 3)],
    ...meshRows,
    ...(Math.abs(weighed - drawn) > 0.01 * drawn ? [["At the threshold", inStops(weighed)]] : []),
    ["Bright pass", shortNumber(measure(light.bright), 3)],
  ];
}

function PointReadout({ watch, ...context }: Context & { watch: LightWatch }): View {
  const { kit, tuner } = context;
  const point = useLive(context, () => watch.point);
  const rows = useLiveData(context, () => (watch.point ? pointRows(context, watch.point, watch.isDrawn) : []));
  const pick = (read: () => CanvasPoint | undefined): void => tuner.attempt(POINT, () => watch.pick(read()));
  const text = point ? point.at.map((share) => `${shortNumber(100 * share, 3)}%`).join(", ") : "";
  const help = "Click the picture, or type how far across and down, in per cent.";
  const row = ([name, value]: string[]): View =>
    h("tr", { key: name }, h("th", { scope: "row" }, name), h("td", null, value));
  const readout = point && [
    h("table", { className: "mgb-table mgb-readout", "aria-label": "At the point" }, h("tbody", null, rows.map(row))),
    buttonRow(
      point.mesh && h(kit.Button, { label: "Edit its glow", onClick: () => kit.select(point.mesh!) }),
      h(kit.Button, { label: "Clear the point", onClick: () => pick(() => undefined) }),
    ),
  ];
  return group(
    POINT,
    h(
      kit.Line,
      { name: POINT, label: POINT, help },
      h(
        "div",
        { className: "mgb-value" },
        box(context, { name: POINT, text, isNumber: false, onEnter: (typed) => pick(() => readPoint(typed)) }),
      ),
    ),
    h(NoticeFor, { ...context, about: POINT }),
    h(kit.Block, { name: "At the point" }, ...(readout ?? [caption("Click the picture to see the light at a point.")])),
  );
}

export function LightPanel(context: Context): View {
  const { kit, tuner } = context;
  const watch = useKept(kit, () => new LightWatch(tuner));
  const ref = useMounted(kit, (element, signal) => {
    whileInSight(element, signal, (inSight) => watch.start(inSight));
    const canvas = tuner.scene.getEngine().getRenderingCanvas();
    const onClick = (at: CanvasPoint): void => {
      // A click on another view of a split screen is the app's alone.
      const isFolded = element.closest(".fui-AccordionPanel")?.clientHeight === 0;
      if (!watch.covers(at) || isFolded || tuner.hasGizmo) return;
      watch.pick(at);
      setTimeout(() => element.lastElementChild?.scrollIntoView({ block: "nearest" }), SCROLL_DELAY_MS);
    };
    if (canvas) listenForClicks(canvas, onClick, signal);
  });
  const light = useLive(context, () => watch.reading);
  const findings = useLiveData(context, () => watch.findings);
  const isHidden = findings.some(({ kind }) => ["off", "noGlow", "weakSetting", "washedOut"].includes(kind));
  const isSound = findings.length === 0 && light !== null && !light.picture.lacksEmitters;
  const summary = light
    ? `${percent(light.glowingShare)} of the pixels ${isHidden ? "would glow" : "glow"}. The brightest, ▲, is ${inStops(light.peak)}.${light.meteredRange ? " Auto exposure meters the shaded band." : ""}`
    : watch.isDrawn
      ? "No frame has been measured yet."
      : "There is no frame to measure.";
  return h(
    "div",
    { ref },
    h(
      kit.Block,
      { name: "Histogram" },
      h(Histogram, { ...context, light }),
      h("p", { className: "mgb-caption mgb-summary" }, summary),
    ),
    h(
      kit.Block,
      { name: "Diagnosis" },
      group(
        "Diagnosis",
        ...findings.map((finding) => findingView(context, finding)),
        isSound && caption("No fault found. The lights in view have a glow."),
        h(NoticeFor, { ...context, about: "remedy" }),
      ),
    ),
    h(PointReadout, { ...context, watch }),
  );
}

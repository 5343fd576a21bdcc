// The frame's light under the threshold curve, with the threshold as a handle.
import { passedBrightness, type ThresholdCurve } from "../../../math/threshold.js";
import { editField, ownSettings, settingField } from "../../tuning/fields.js";
import { shortNumber, signedStops } from "../../tuning/format.js";
import { stateInForce } from "../../tuning/light/diagnosis.js";
import type { Reading } from "../../tuning/light/lightMeter.js";
import { BINS_PER_STOP, HISTOGRAM_RANGE, type FrameLight } from "../../tuning/light/readings.js";
import { h } from "../element.js";
import { followPress } from "../fingers.js";
import { useLive, useLiveData } from "../hooks.js";
import type { Context, View } from "../kit.js";
import { spread } from "./axes.js";

const [LOW, HIGH] = HISTOGRAM_RANGE;
const [WIDTH, HEIGHT] = [320, 118];
const AREA = { x: 8, y: 14, width: 304, height: 76 };
const BOTTOM = AREA.y + AREA.height;
/** Bars are as high as the logarithm of their share, down to this one: lights are few of a picture's pixels. */
const LEAST_SHARE = 1e-5;
const KEY_STOPS: Record<string, number | undefined> = {
  ArrowLeft: -0.25,
  ArrowDown: -0.25,
  ArrowRight: 0.25,
  ArrowUp: 0.25,
  PageDown: -1,
  PageUp: 1,
  Home: -Infinity,
  End: Infinity,
};

const inRange = (stops: number): number => Math.min(Math.max(stops, LOW), HIGH);
const across = (stops: number): number => AREA.x + (AREA.width * (inRange(stops) - LOW)) / (HIGH - LOW);
/** The left end stands for 0. */
const lightAt = (stops: number): number => (stops <= LOW ? 0 : Number((2 ** inRange(stops)).toPrecision(3)));
const passedShare = (stops: number, curve: ThresholdCurve): number =>
  Math.min(passedBrightness(2 ** stops, curve) / 2 ** stops, 1);

function bars({ bins }: FrameLight, curve: ThresholdCurve): View[] {
  const paths = ["", ""];
  bins.forEach((share, index) => {
    const stops = LOW + index / BINS_PER_STOP;
    const height = AREA.height * (1 - Math.log(share) / Math.log(LEAST_SHARE));
    const glows = Number(passedShare(stops + 0.5 / BINS_PER_STOP, curve) > 0);
    if (height > 0) paths[glows] += `M${across(stops).toFixed(1)} ${BOTTOM}v${(-height).toFixed(1)}h4V${BOTTOM}Z`;
  });
  return paths.map((d, glows) => h("path", { key: glows, className: glows ? "mgb-bars mgb-glows" : "mgb-bars", d }));
}

function scale(): View {
  const ticks = spread(LOW, HIGH, 8);
  const label = (stops: number): View =>
    h(
      "text",
      { key: stops, x: across(stops), y: BOTTOM + 12, textAnchor: "middle" },
      stops > 0 ? `+${stops}` : `${stops}`.replace("-", "−"),
    );
  return h(
    "g",
    null,
    h("rect", { className: "mgb-frame", ...AREA }),
    h("path", { className: "mgb-grid", d: ticks.map((stops) => `M${across(stops)} ${AREA.y}V${BOTTOM}`).join("") }),
    ticks.map(label),
    h("text", { x: WIDTH / 2, y: HEIGHT - 3, textAnchor: "middle" }, "Stops from display white"),
  );
}

/** The light that auto exposure has averaged, as a band, and what the bloom adds to the exposure. */
function exposure({ exposure: stops, meteredRange }: Reading, thresholdStops: number): View {
  // The threshold's label is in the same row.
  const place = thresholdStops > -1.5 ? { x: AREA.x } : { x: AREA.x + AREA.width, textAnchor: "end" };
  const [left, right] = meteredRange?.map((end) => across(Math.log2(end))) ?? [];
  return h(
    "g",
    null,
    meteredRange &&
      h("rect", { ...AREA, className: "mgb-metered", "data-band": "Metered", x: left - 1, width: right - left + 2 }),
    (meteredRange || stops !== 0) &&
      h("text", { ...place, y: 10, "data-figure": "Exposure" }, `Exposure ${signedStops(stops)}`),
  );
}

interface Press {
  readonly currentTarget: SVGElement;
  readonly nativeEvent: PointerEvent;
}

export function Histogram({ light, ...context }: Context & { light: Reading | null }): View {
  const { tuner } = context;
  const field = settingField(ownSettings(tuner), "threshold");
  const threshold = useLive(context, field.get) as number;
  // Under a volume the curve is that of the picture, and the handle stays the bloom's own.
  const curve = useLiveData(context, (): ThresholdCurve => {
    const { threshold, knee, thresholdMode, maxBrightness } = stateInForce(tuner.bloom);
    return { threshold, knee, thresholdMode, maxBrightness };
  });
  const stops = inRange(Math.log2(threshold));
  const moveTo = (wanted: number): void => editField(tuner, field, () => lightAt(wanted), true);
  const follow = (plot: SVGElement, clientX: number): void => {
    const { left, width } = plot.getBoundingClientRect();
    const wanted = LOW + ((HIGH - LOW) * (((clientX - left) * WIDTH) / width - AREA.x)) / AREA.width;
    moveTo(Math.round(16 * wanted) / 16);
  };
  const attributes = {
    className: "mgb-chart mgb-histogram",
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "slider",
    tabIndex: 0,
    "aria-label": "Threshold on the histogram",
    "aria-valuemin": 0,
    "aria-valuemax": 2 ** HIGH,
    "aria-valuenow": threshold,
    onPointerDown({ currentTarget: plot, nativeEvent: press }: Press) {
      if (press.button !== 0) return;
      plot.setPointerCapture(press.pointerId);
      followPress(press, ({ clientX }) => follow(plot, clientX));
    },
    onKeyDown(event: KeyboardEvent) {
      const step = KEY_STOPS[event.key];
      if (!step) return;
      event.preventDefault();
      event.stopPropagation();
      moveTo(Math.round(4 * stops) / 4 + step);
    },
  };
  const samples = [...spread(LOW, HIGH, 128), Math.log2(curve.threshold) + 1e-6, Math.log2(curve.threshold) - 1e-6];
  const points = samples.map(inRange).sort((a, b) => a - b);
  const d = points.map(
    (at, index) =>
      `${index ? "L" : "M"}${across(at).toFixed(1)} ${(BOTTOM - AREA.height * passedShare(at, curve)).toFixed(1)}`,
  );
  const x = across(stops);
  return h(
    "svg",
    attributes,
    scale(),
    light && bars(light, curve),
    light && exposure(light, stops),
    h("path", { className: "mgb-curve mgb-knee", "data-curve": "Share that glows", d: d.join("") }),
    light &&
      light.peak > 0 &&
      h("path", { className: "mgb-peak", d: `M${across(Math.log2(light.peak))} ${BOTTOM - 7}l4 7h-8Z` }),
    h("path", { className: "mgb-handle", d: `M${x} ${BOTTOM}V${AREA.y}l-5 -5v-7h10v7l-5 5` }),
    h(
      "text",
      { x: stops > 3 ? x - 9 : x + 9, y: 10, textAnchor: stops > 3 ? "end" : "start" },
      `Threshold ${shortNumber(threshold, 3)}`,
    ),
  );
}

import type { NumberSpec } from "../../settings/specs.js";

/** A slider's whole-numbered positions, from 0 to `steps`, and the values that they stand for. */
export interface SliderScale {
  readonly steps: number;
  position(value: number): number;
  value(position: number): number;
}

const LOG_STEPS = 120;
/** A range whose ends differ by this factor gets a logarithmic slider, or its small values would share a pixel. */
const LOG_FROM_RATIO = 50;

export function sliderScale({ slider: [min, high, step], default: initial, integer }: NumberSpec): SliderScale {
  const max = Math.max(high, initial);
  const logarithmic = !integer && min > 0 && max / min >= LOG_FROM_RATIO;
  const steps = logarithmic ? LOG_STEPS : Math.round((max - min) / step);
  return {
    steps,
    position(value) {
      const within = Math.min(Math.max(value, min), max);
      return Math.round(logarithmic ? (steps * Math.log(within / min)) / Math.log(max / min) : (within - min) / step);
    },
    value(position) {
      if (position >= steps) return max;
      return Number(
        logarithmic
          ? (min * (max / min) ** (position / steps)).toPrecision(3)
          : (min + position * step).toPrecision(10),
      );
    },
  };
}

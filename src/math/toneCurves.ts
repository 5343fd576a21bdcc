export type Triple = [number, number, number];

/** The first four are Babylon's image processing; the last three are the bloom's own. */
export type ToneCurve = "linear" | "standard" | "aces" | "neutral" | "reinhard" | "exposure" | "agx";

/** By the value of Babylon's define `TONEMAPPING`. */
export const BABYLON_CURVES: readonly ToneCurve[] = ["linear", "standard", "aces", "neutral"];

export interface Display {
  curve: ToneCurve;
  contrast: number;
  exactSrgb: boolean;
}

const ACES_IN = [0.59719, 0.35458, 0.04823, 0.076, 0.90834, 0.01566, 0.0284, 0.13383, 0.83777];
const ACES_OUT = [1.60475, -0.53108, -0.07367, -0.10208, 1.10813, -0.00605, -0.00327, -0.07276, 1.07602];

function times(rows: number[], [r, g, b]: number[]): number[] {
  return [0, 3, 6].map((row) => rows[row] * r + rows[row + 1] * g + rows[row + 2] * b);
}

/** Khronos PBR Neutral. */
function neutral(color: number[]): number[] {
  const least = Math.min(...color);
  const lowered = color.map((channel) => channel - (least < 0.08 ? least - 6.25 * least * least : 0.04));
  const peak = Math.max(...lowered);
  if (peak < 0.76) return lowered;
  const compressed = 1 - 0.0576 / (peak - 0.52);
  const saturation = 1 / (0.15 * (peak - compressed) + 1);
  return lowered.map((channel) => compressed * ((saturation * channel) / peak + 1 - saturation));
}

// shaders/glsl/agx.glsl says what these are.
const AGX_IN = [0.544812, 0.373797, 0.081381, 0.140419, 0.754108, 0.105397, 0.088817, 0.17886, 0.732315];
const AGX_OUT = [1.127101, -0.110607, -0.016494, -0.14133, 1.157824, -0.016494, -0.14133, -0.110607, 1.251936];
const FROM_REC2020 = [1.6605, -0.5876, -0.0728, -0.1246, 1.1329, -0.0083, -0.0182, -0.1006, 1.1187];
const AGX_SIGMOID = [15.5, -40.14, 31.96, -6.868, 0.4298, 0.1191, -0.00232];

function agx(color: number[]): number[] {
  const contrasted = times(AGX_IN, color).map((light) => {
    const x = Math.min(Math.max((Math.log2(light / 0.18) + 10) / 16.5, 0), 1);
    return AGX_SIGMOID.reduce((sum, factor) => sum * x + factor);
  });
  return times(
    FROM_REC2020,
    times(AGX_OUT, contrasted).map((encoded) => Math.max(encoded, 0) ** 2.2),
  );
}

const CURVES: Record<ToneCurve, (color: number[]) => number[]> = {
  linear: (color) => color,
  standard: (color) => color.map((x) => 1 - 2 ** (-1.590579 * x)),
  aces: (color) =>
    times(
      ACES_OUT,
      times(ACES_IN, color).map(
        (x) => (x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081),
      ),
    ),
  neutral,
  agx,
  reinhard: (color) => color.map((x) => x / (1 + x)),
  exposure: (color) => color.map((x) => 1 - Math.exp(-x)),
};

/** What the screen shows for a linear colour that has had its exposure. */
export function toDisplay(color: Triple, { curve, contrast, exactSrgb }: Display): Triple {
  return CURVES[curve](color).map((mapped) => {
    const x = Math.min(Math.max(mapped, 0), 1);
    const gamma = !exactSrgb ? x ** (1 / 2.2) : x > 0.0031308 ? 1.055 * x ** (1 / 2.4) - 0.055 : 12.92 * x;
    return contrast < 1
      ? 0.5 + (gamma - 0.5) * contrast
      : Math.max(gamma + (gamma * gamma * (3 - 2 * gamma) - gamma) * (contrast - 1), 0);
  }) as Triple;
}

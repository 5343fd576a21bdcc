// The sizes and the stages of the FFT. shaders/glsl/convolution/transformStage.glsl draws a stage.
import { areaOf, perAxis, type Pair } from "../../plan/grid.js";
import type { UniformValue } from "../../plan/types.js";
import type { StageUniform } from "./shaders.js";

const LARGEST_RADIX = 16;
/** What a stage costs each texel beside its fetches, in fetches. */
const STAGE_PRICE = 6;
/** Lengths are rounded up to this, so that an animated size needs few sets of targets. */
const LENGTH_STEP = 8;

export interface Stage {
  readonly label: string;
  readonly uniforms: Readonly<Record<StageUniform, UniformValue>>;
  readonly fetches: number;
}

const productOf = (factors: readonly number[]): number => factors.reduce((product, factor) => product * factor, 1);

/** The two or three radices of the cheapest transform that is at least this long, up to 4096. */
export function radicesFor(needed: number): number[] {
  const length = LENGTH_STEP * Math.ceil(needed / LENGTH_STEP);
  let [best, lowest] = [[LARGEST_RADIX, LARGEST_RADIX, LARGEST_RADIX], Infinity];
  for (let first = 1; first <= LARGEST_RADIX; first++) {
    for (let second = 2; second <= LARGEST_RADIX; second++) {
      const radices = [first, second, Math.max(Math.ceil(length / first / second), 2)].filter((radix) => radix > 1);
      const cost = productOf(radices) * radices.reduce((sum, radix) => sum + radix + STAGE_PRICE, 0);
      if (Math.max(...radices) <= LARGEST_RADIX && cost < lowest) [best, lowest] = [radices, cost];
    }
  }
  // The first stage skips the padding's fetches, and the last draws only the view, so the largest go at the ends.
  const [largest, ...rest] = best.sort((a, b) => b - a);
  return [largest, ...rest.reverse()];
}

/** A two-dimensional transform of a picture that is padded with zeros. */
export class Transform {
  public readonly size: Pair;
  readonly #radices: readonly number[][];

  public constructor(needed: Pair) {
    this.#radices = needed.map(radicesFor);
    this.size = perAxis((axis) => productOf(this.#radices[axis]));
  }

  /** Of a picture that fills this many texels. Rows go first, and only those that hold something. */
  public forward(filled: Pair): Stage[] {
    const rows: Pair = [this.size[0], filled[1]];
    return [...this.#along(0, -1, filled, rows, rows), ...this.#along(1, -1, rows, this.size, this.size)];
  }

  /** Back to a picture of this many texels, which is the last stage's target. It does not divide by the size. */
  public inverse(wanted: Pair): Stage[] {
    const rows: Pair = [this.size[0], wanted[1]];
    const stages = [...this.#along(1, 1, this.size, this.size, rows), ...this.#along(0, 1, rows, rows, wanted)];
    const last = stages.pop()!;
    return [...stages, { ...last, uniforms: { ...last.uniforms, targetSize: wanted } }];
  }

  /** The three extents are those of the first stage's source, of the targets between, and of the last target. */
  #along(axis: 0 | 1, direction: 1 | -1, source: Pair, between: Pair, result: Pair): Stage[] {
    const radices = this.#radices[axis];
    const length = this.size[axis];
    return radices.map((radix, index) => {
      const done = productOf(radices.slice(0, index));
      const filled = index === 0 ? source : between;
      const wanted = index === radices.length - 1 ? result : between;
      const quarterStep = (direction * Math.PI) / 2 / (done * radix);
      return {
        label: `${direction < 0 ? "forward" : "inverse"} ${axis ? "down" : "across"} ${index + 1}`,
        uniforms: {
          targetSize: this.size,
          axis: [1 - axis, axis],
          filled,
          wanted,
          radix,
          done,
          stride: length / radix,
          quarterStep,
        },
        fetches: (areaOf(wanted) * radix * filled[axis]) / length,
      };
    });
  }
}

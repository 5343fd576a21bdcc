import { kawaseOffsets } from "../math/kawase.js";
import { BLUR, GATHER, KAWASE } from "./coreShaders.js";
import { extent, perAxis, type Pair } from "./grid.js";
import type { PassList } from "./passList.js";
import type { Target } from "./types.js";

/** The bright pixels, blurred so far by this variance in square pixels. */
interface Stage {
  readonly target: Target;
  readonly variance: Pair;
}

/** A resampling Gaussian narrower than this, in texels, lets a moving light flicker. */
const NARROWEST_SIGMA = 0.55;
/** A blur wider than this, in source texels, is cheaper after a step down. */
const WIDEST_SIGMA = 12;
/** Where a kernel ends, in sigmas: it then drops 0.14% of the light. */
export const REACH = 3.2;
/** Far enough that a sun's outermost glow fades out round, and is not cut off square. */
export const LONG_REACH = 4.5;
/** Must match the loop in blur.glsl. */
const MOST_TAPS = 128;

/** Makes each blur from the widest earlier one that is narrow enough: variances add, so it blurs by the difference. */
export class BlurChain {
  readonly #list: PassList;
  readonly #useKawase: boolean;
  readonly #stages: Stage[];

  public constructor(list: PassList, bright: Target, useKawase: boolean) {
    this.#list = list;
    this.#useKawase = useKawase;
    const cell = this.#texel(extent(bright));
    // A plain average spreads a point over its cell. Packing does the opposite: it gathers a light at its centre.
    // That takes away less than a whole cell's variance, since most lights are smaller than a cell.
    const spread = bright.format === "packed" ? -0.65 : 1;
    this.#stages = [{ target: bright, variance: perAxis((axis) => (spread * (cell[axis] ** 2 - 1)) / 12) }];
  }

  public blur(label: string, grid: Pair, variance: Pair, reach: number): Target {
    const texel = this.#texel(grid);
    const isNarrowEnough = (stage: Stage): boolean =>
      [0, 1].every(
        (axis) =>
          extent(stage.target)[axis] >= grid[axis] &&
          variance[axis] - stage.variance[axis] >= (NARROWEST_SIGMA * texel[axis]) ** 2,
      );
    let stage = this.#stages.filter(isNarrowEnough).pop() ?? this.#stages[0];

    while (this.#needsStepDown(stage, grid, variance)) {
      const from = extent(stage.target);
      const between = perAxis((axis) => Math.max(grid[axis], Math.ceil(from[axis] / 8)));
      stage = this.#gaussian(`${label} step down`, stage, between, stage.variance, REACH);
    }
    const kawasePays = [0, 1].some((axis) => (variance[axis] - stage.variance[axis]) / texel[axis] ** 2 > 1.3);
    stage =
      this.#useKawase && kawasePays
        ? this.#kawase(label, stage, grid, variance)
        : this.#gaussian(label, stage, grid, variance, reach);
    this.#stages.push(stage);
    return stage.target;
  }

  #texel(grid: Pair): Pair {
    return perAxis((axis) => this.#list.view[axis] / grid[axis]);
  }

  #resamples({ target }: Stage, grid: Pair, axis: number): boolean {
    const count = extent(target)[axis];
    return count !== grid[axis] || (target.format === "packed" && count !== this.#list.view[axis]);
  }

  #needsStepDown(stage: Stage, grid: Pair, variance: Pair): boolean {
    const texel = this.#texel(extent(stage.target));
    const coarser = this.#texel(grid);
    const sigma = (axis: number): number =>
      Math.sqrt(Math.max(variance[axis] - stage.variance[axis], (NARROWEST_SIGMA * coarser[axis]) ** 2));
    return [0, 1].some((axis) => this.#resamples(stage, grid, axis) && sigma(axis) > WIDEST_SIGMA * texel[axis]);
  }

  /** Blurs and changes grid at once: across, then down. */
  #gaussian(label: string, stage: Stage, grid: Pair, variance: Pair, reach: number): Stage {
    const from = extent(stage.target);
    const sourceTexel = this.#texel(from);
    const texel = this.#texel(grid);
    const sigma = perAxis((axis) => {
      const narrowest = (this.#resamples(stage, grid, axis) ? NARROWEST_SIGMA : 0.2) * texel[axis];
      return Math.sqrt(Math.max(variance[axis] - stage.variance[axis], narrowest ** 2));
    });
    const packed = stage.target.format === "packed";

    let target = stage.target;
    for (const axis of [0, 1]) {
      const inTexels = sigma[axis] / sourceTexel[axis];
      // Packed texels are read one by one, and plain ones in bilinear pairs.
      const taps = packed
        ? Math.ceil(2 * Math.min(reach, REACH) * inTexels + 0.5)
        : Math.min(Math.ceil(reach * inTexels + 0.5), MOST_TAPS);
      const falloff = -Math.LOG2E / (2 * inTexels ** 2);
      const uniforms = { axis: [1 - axis, axis], texelCount: from[axis], falloff, taps };
      const pass = {
        label: `${label} ${axis ? "vertical" : "horizontal"}`,
        inputs: { source: target },
        size: axis ? grid : ([grid[0], from[1]] as const),
        fetchesPerTexel: taps,
      };
      target = packed
        ? this.#list.add({
            ...pass,
            shader: GATHER,
            uniforms: { ...uniforms, sourceSize: extent(target) },
            // The vertical pass still needs to know where each light lies.
            format: axis ? undefined : "packed",
          })
        : this.#list.add({ ...pass, shader: BLUR, uniforms });
    }
    return { target, variance: perAxis((axis) => stage.variance[axis] + sigma[axis] ** 2) };
  }

  #kawase(label: string, source: Stage, grid: Pair, variance: Pair): Stage {
    // Kawase's four taps would miss lights between two grids, so a narrow Gaussian changes the grid first.
    const changesGrid =
      source.target.format === "packed" || this.#resamples(source, grid, 0) || this.#resamples(source, grid, 1);
    const stage = changesGrid ? this.#gaussian(`${label} step down`, source, grid, source.variance, REACH) : source;
    const texel = this.#texel(grid);
    const [across, down] = [0, 1].map((axis) =>
      kawaseOffsets((variance[axis] - stage.variance[axis]) / texel[axis] ** 2),
    );
    let target = stage.target;
    for (let i = 0; i < Math.max(across.length, down.length); i++) {
      target = this.#list.add({
        label: `${label} Kawase ${i + 1}`,
        shader: KAWASE,
        inputs: { source: target },
        uniforms: { offset: [(across[i] ?? 0) / grid[0], (down[i] ?? 0) / grid[1]] },
        size: grid,
        fetchesPerTexel: 4,
      });
    }
    return { target, variance: perAxis((axis) => Math.max(variance[axis], stage.variance[axis])) };
  }
}

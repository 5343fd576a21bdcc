import type { Pair } from "./grid.js";
import type { Input } from "./resources.js";
import type { Shader } from "./shader.js";
import type { Device, Pass, Target, TargetFormat, Uniform } from "./types.js";

export interface PassRequest<InputName extends string, UniformName extends string, Frame = never> {
  /** What the Inspector and the benchmark call it. */
  readonly label: string;
  readonly shader: Shader<InputName, UniformName>;
  readonly inputs: Readonly<Record<NoInfer<InputName>, Input<Frame>>>;
  readonly uniforms: Readonly<Record<NoInfer<UniformName>, Uniform<Frame>>>;
  /** The size of its target, in texels. */
  readonly size: Pair;
  /** How many of those lie beyond the view, on each side. */
  readonly margin?: Pair;
  /** The default is the best that the device can filter. */
  readonly format?: TargetFormat;
  readonly fetchesPerTexel: number;
  /** Keeps its target for the view's next frame, where the effect reads it as `planner.history` of this name. */
  readonly keepAs?: string;
}

/** The passes of a plan, while it is being made. */
export class PassList {
  public constructor(
    public readonly view: Pair,
    public readonly device: Device,
    /** The fetches that a plan may take more, to have one pass fewer. */
    public readonly passPrice: number,
    public readonly passes: Pass[] = [],
    /** As in `Pass`. */
    public readonly spread = 0,
  ) {}

  /** The same list, for the passes of another spread. */
  public ofSpread(spread: number): PassList {
    return new PassList(this.view, this.device, this.passPrice, this.passes, spread);
  }

  /** Returns the target that the pass draws. */
  public add<InputName extends string, UniformName extends string>(
    request: PassRequest<InputName, UniformName>,
    effect?: string,
  ): Target {
    const { label, shader, inputs, uniforms, size, format, margin = [0, 0], fetchesPerTexel, keepAs } = request;
    const [width, height] = size;
    const output: Target = { width, height, margin, format: format ?? (this.device.halfFloat ? "half" : "byte") };
    const fetches = Math.round(width * height * fetchesPerTexel);
    const { spread } = this;
    const fullLabel = spread > 0 ? `${label} (spread ${spread})` : label;
    this.passes.push({ label: fullLabel, shader, inputs, uniforms, output, fetches, spread, keepAs, effect });
    return output;
  }
}

import type { Pair } from "./grid.js";
import type { Input } from "./resources.js";
import type { Shader } from "./shader.js";
import type { Device, Pass, Target, TargetFormat, Uniform } from "./types.js";

/** Describes a pass, for `planner.add`. */
export interface PassRequest<InputName extends string, UniformName extends string, Frame = never> {
  /** The name of the pass, which the panels show. */
  readonly label: string;
  /** The shader that draws the pass. */
  readonly shader: Shader<InputName, UniformName>;
  /** The texture for each of the shader's samplers. */
  readonly inputs: Readonly<Record<NoInfer<InputName>, Input<Frame>>>;
  /** The value of each of the shader's uniforms. */
  readonly uniforms: Readonly<Record<NoInfer<UniformName>, Uniform<Frame>>>;
  /** The size of the pass's target, in texels. */
  readonly size: Pair;
  /** The number of the target's texels that lie beyond the view, on each side. */
  readonly margin?: Pair;
  /** The format of the target. The default is the best format that the device can filter. */
  readonly format?: TargetFormat;
  /** The number of texture reads for each texel, from which the plan counts its cost. */
  readonly fetchesPerTexel: number;
  /** Keeps the target for the view's next frame, where `planner.history` finds it by this name. */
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

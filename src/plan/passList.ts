import type { Pair } from "./grid.js";
import type { Shader } from "./shader.js";
import type { Device, KeptTexture, Pass, Target, TargetFormat, UniformValue } from "./types.js";

export interface PassRequest<Input extends string, Uniform extends string> {
  /** What the Inspector and the benchmark call it. */
  readonly label: string;
  readonly shader: Shader<Input, Uniform>;
  readonly inputs: Readonly<Record<NoInfer<Input>, Target>>;
  readonly uniforms: Readonly<Record<NoInfer<Uniform>, UniformValue>>;
  /** The size of its target, in texels. */
  readonly size: Pair;
  /** How many of those lie beyond the view, on each side. */
  readonly margin?: Pair;
  /** The default is the best that the device can filter. */
  readonly format?: TargetFormat;
  readonly fetchesPerTexel: number;
  readonly kept?: KeptTexture;
}

/** The passes of a plan, while it is being made. */
export class PassList {
  public readonly passes: Pass[] = [];

  public constructor(
    public readonly view: Pair,
    public readonly device: Device,
    /** The fetches that a plan may take more, to have one pass fewer. */
    public readonly passPrice: number,
  ) {}

  /** Returns the target that the pass draws. */
  public add<Input extends string, Uniform extends string>(
    request: PassRequest<Input, Uniform>,
    effect?: string,
  ): Target {
    const { label, shader, inputs, uniforms, size, format, margin = [0, 0], fetchesPerTexel, kept } = request;
    const [width, height] = size;
    const output: Target = { width, height, margin, format: format ?? (this.device.halfFloat ? "half" : "byte") };
    const fetches = Math.round(width * height * fetchesPerTexel);
    this.passes.push({ label, shader, inputs, uniforms, output, fetches, kept, effect });
    return output;
  }
}

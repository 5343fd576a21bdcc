import type { Rgb } from "../settings/schema.js";
import type { Pair } from "./grid.js";
import type { Device, Pass, PassShader, Target, TargetFormat } from "./types.js";

/** A texture, and what it still has to be multiplied by. */
export interface Weighted {
  readonly target: Target;
  readonly weight: Rgb;
}

/** The passes of a plan, while it is being made. */
export class PassList {
  public readonly passes: Pass[] = [];

  public constructor(
    public readonly view: Pair,
    private readonly device: Device,
  ) {}

  public add(
    label: string,
    shader: PassShader,
    inputs: Target[],
    [width, height]: Pair,
    fetchesPerTexel: number,
    uniforms: Pass["uniforms"],
    format?: TargetFormat,
  ): Target {
    const output: Target = { width, height, format: format ?? (this.device.halfFloat ? "half" : "byte") };
    this.passes.push({
      label,
      shader,
      inputs,
      output,
      uniforms,
      fetches: Math.round(width * height * fetchesPerTexel),
    });
    return output;
  }
}

/** Lets each pass draw into an earlier target of its size that nothing reads any more. */
export function shareTargets(passes: readonly Pass[]): Pass[] {
  const replacement = new Map<Target, Target>();
  const free: Target[] = [];
  return passes.map((pass, position) => {
    const { width, height, format } = pass.output;
    const spare = free.findIndex(
      (target) => target.width === width && target.height === height && target.format === format,
    );
    const output = spare < 0 ? pass.output : free.splice(spare, 1)[0];
    replacement.set(pass.output, output);
    for (const input of new Set(pass.inputs)) {
      if (!passes.slice(position + 1).some((later) => later.inputs.includes(input))) free.push(replacement.get(input)!);
    }
    return { ...pass, output, inputs: pass.inputs.map((input) => replacement.get(input)!) };
  });
}

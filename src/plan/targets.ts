import type { Pass, Target } from "./types.js";

const BYTES_PER_TEXEL = { byte: 4, compact: 4, half: 8, packed: 16 };

export function bytesOf({ width, height, format }: Target): number {
  return width * height * BYTES_PER_TEXEL[format];
}

export function sameShape(a: Target, b: Target): boolean {
  return a.width === b.width && a.height === b.height && a.format === b.format;
}

/** Lets each pass draw into an earlier target of its shape that nothing reads any more. The combine reads `glow`. */
export function shareTargets(passes: readonly Pass[], glow: Target): { passes: Pass[]; glow: Target } {
  const lastReader = new Map<Target, Pass>();
  for (const pass of passes) for (const name in pass.inputs) lastReader.set(pass.inputs[name], pass);
  lastReader.delete(glow);

  const replacement = new Map<Target, Target>();
  const free: Target[] = [];
  const shared = passes.map((pass) => {
    const spare = free.findIndex((target) => sameShape(target, pass.output));
    // A shared target takes the margin of the last pass to draw it, which is what the combine goes by.
    const output = spare < 0 ? pass.output : Object.assign(free.splice(spare, 1)[0], pass.output);
    replacement.set(pass.output, output);
    const inputs: Record<string, Target> = {};
    for (const name in pass.inputs) {
      const input = pass.inputs[name];
      inputs[name] = replacement.get(input)!;
      if (lastReader.get(input) === pass && !free.includes(inputs[name])) free.push(inputs[name]);
    }
    return { ...pass, output, inputs };
  });
  return { passes: shared, glow: replacement.get(glow)! };
}

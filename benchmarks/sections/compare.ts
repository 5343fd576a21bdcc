import { measureCosts, type Trial } from "../measure/costs.js";
import { type Contender, mainSize, type Size, sizeName } from "../options.js";
import type { Costs } from "../results.js";
import { CREATE_RIG, usingRigs } from "../rigs/index.js";
import { type Context, contenders, schedule } from "./context.js";

/** The limits are judged at the main size on WebGL2, so most of the run's time goes there. */
const ROUNDS = { judged: 15, other: 5 };

async function compareAtEachSize(
  context: Context,
  names: readonly Contender[],
  webgpu: boolean,
): Promise<Costs<Contender>> {
  const { options, photograph: picture } = context;
  const compareAt = (size: Size): Promise<Costs<Contender>> =>
    usingRigs(async (keep) => {
      const trials: Trial<Contender>[] = [];
      for (const name of names) {
        const baseline = await keep(CREATE_RIG[name]({ size, picture, webgpu, bloom: false }));
        const rig = await keep(CREATE_RIG[name]({ size, picture, webgpu, bloom: true }));
        trials.push({ picture, baseline, blooms: [{ name, rig }] });
      }
      return measureCosts(
        trials,
        schedule(context, sizeName(size), size === mainSize(options) && !webgpu ? ROUNDS.judged : ROUNDS.other),
      );
    });
  const costs: Costs<Contender> = [];
  for (const size of options.sizes) costs.push(...(await compareAt(size)));
  return costs;
}

export function compare(context: Context): Promise<Costs<Contender>> {
  return compareAtEachSize(context, contenders(context), false);
}

export function webgpu(context: Context): Promise<Costs<Contender>> {
  return compareAtEachSize(
    context,
    contenders(context).filter((name) => name === "ours" || name === "babylon"),
    true,
  );
}

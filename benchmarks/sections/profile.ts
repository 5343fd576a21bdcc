import { nextTask, STOPWATCHES } from "../measure/clocks.js";
import { contextOf, drawsOf } from "../measure/counts.js";
import { afterEachDraw } from "../measure/intercept.js";
import { verifyContext, verifyGlow } from "../measure/verify.js";
import { mainSize, sizeName } from "../options.js";
import type { SectionResults } from "../results.js";
import { usingRigs } from "../rigs/index.js";
import { createOurBaseline, createOurBloom } from "../rigs/ours.js";
import type { Rig } from "../rigs/types.js";
import { type Context, schedule } from "./context.js";

const ROUNDS = 15;

/** The time of each draw of our frame, and of the tone-mapping pass that our combine replaces. */
export function profile(context: Context): Promise<SectionResults["profile"]> {
  const spec = { size: mainSize(context.options), picture: context.photograph };
  const { rounds, clock, onRound } = schedule(context, sizeName(spec.size), ROUNDS);
  const timeDraws = (rig: Rig): Promise<number[]> =>
    STOPWATCHES[clock](rig, (lap) => afterEachDraw(contextOf(rig), rig.render, lap));

  return usingRigs(async (keep) => {
    const rig = await keep(createOurBloom(spec));
    const baseline = await keep(createOurBaseline(spec));
    await verifyGlow("ours", rig, true, spec.picture);
    await verifyGlow("The baseline of ours", baseline, false, spec.picture);

    const outputs = [...drawsOf(rig), ...drawsOf(baseline).slice(1)];
    const { passes, cost } = rig.plan();
    const planned = passes.map(({ label, fetches }) => ({
      label,
      fetchesPerPixel: fetches / (spec.size.width * spec.size.height),
    }));
    const combineFetches = planned.reduce((rest, pass) => rest - pass.fetchesPerPixel, cost.fetchesPerPixel);
    const steps = [
      { label: "the scene" },
      ...planned,
      { label: "combine and tone mapping", fetchesPerPixel: combineFetches },
      { label: "tone mapping alone, without bloom" },
    ];
    if (steps.length !== outputs.length)
      throw new Error(`The plan leads to ${steps.length} draws, but ${outputs.length} were made.`);

    const laps: number[][] = [];
    for (let round = 0; round < rounds; round++) {
      onRound(round);
      await nextTask();
      laps.push([...(await timeDraws(rig)), ...(await timeDraws(baseline)).slice(1)]);
    }
    verifyContext("ours", rig);
    return {
      size: spec.size,
      passes: steps.map((step, index) => ({
        ...step,
        output: outputs[index],
        times: laps.map((times) => times[index]),
      })),
    };
  });
}

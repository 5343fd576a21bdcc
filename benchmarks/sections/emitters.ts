import { CROWD_KINDS, CROWDS, type CrowdKind } from "../crowds.js";
import { nextTask, timeFrames, timeSubmission } from "../measure/clocks.js";
import { contextOf, countDraws } from "../measure/counts.js";
import { interleave } from "../measure/rounds.js";
import { targetBytes } from "../measure/targetBytes.js";
import { verifyContext } from "../measure/verify.js";
import { mainSize, sizeName } from "../options.js";
import type { CrowdCost, CrowdGlow } from "../results.js";
import { createCrowd, verifyCrowdGlows } from "../rigs/crowd.js";
import { usingRigs } from "../rigs/index.js";
import type { Rig } from "../rigs/types.js";
import { type Context, schedule } from "./context.js";

/** The figure is a small difference between long frames. */
const ROUNDS = 41;
const WARM_UP_ROUNDS = 5;
const GLOWS: readonly CrowdGlow[] = ["dropIn", "twoSpreads", "ourLayer", "glowLayer"];

function measure(context: Context, kind: CrowdKind): Promise<CrowdCost[]> {
  const size = mainSize(context.options);
  const { rounds, clock, onRound } = schedule(context, `${sizeName(size)}, ${kind}`, ROUNDS);
  return usingRigs(async (keep) => {
    const baseline = await keep(createCrowd(size, null, CROWDS[kind]));
    const rigs: Rig[] = [];
    for (const glow of GLOWS) rigs.push(await keep(createCrowd(size, glow, CROWDS[kind])));
    for (const [i, rig] of rigs.entries()) await verifyCrowdGlows(GLOWS[i], rig, baseline);

    const groups = [[baseline, ...rigs]];
    const frameTimes = await interleave(groups, rounds, async (rig, round) => {
      onRound(round);
      await nextTask();
      return timeFrames(rig, 1, clock);
    });
    // A frame of this scene takes long enough by itself, and several would fill the command buffer and block.
    const submit = (rig: Rig): Promise<number> => timeSubmission(rig, 1);
    await interleave(groups, Math.min(rounds, WARM_UP_ROUNDS), submit);
    const scriptTimes = await interleave(groups, rounds, submit);
    return rigs.map((rig, i) => {
      verifyContext(GLOWS[i], rig);
      return {
        name: GLOWS[i],
        size,
        kind,
        timing: { with: frameTimes(rig), without: frameTimes(baseline) },
        script: { with: scriptTimes(rig), without: scriptTimes(baseline) },
        addedDraws: countDraws(rig) - countDraws(baseline),
        addedBytes: targetBytes(contextOf(rig)) - targetBytes(contextOf(baseline)),
      };
    });
  });
}

export async function emitters(context: Context): Promise<CrowdCost[]> {
  const costs: CrowdCost[] = [];
  for (const kind of CROWD_KINDS) costs.push(...(await measure(context, kind)));
  return costs;
}

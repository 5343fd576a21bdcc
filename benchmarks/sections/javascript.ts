import { fitGaussians } from "babylonjs-multi-gaussian-bloom";
import { timeSubmission } from "../measure/clocks.js";
import { interleave } from "../measure/rounds.js";
import { verifyContext, verifyGlow } from "../measure/verify.js";
import { mainSize, sizeName } from "../options.js";
import type { SectionResults } from "../results.js";
import { CREATE_RIG, usingRigs } from "../rigs/index.js";
import { createOurBloom, type OurRig } from "../rigs/ours.js";
import type { Rig } from "../rigs/types.js";
import { flyThroughBoxes } from "../rigs/volumes.js";
import { type Context, schedule } from "./context.js";

type Name = SectionResults["javascript"][number]["name"];

const ROUNDS = 21;
/** Enough to see past a timer's grain of 0.1 ms, and too few to fill the command buffer and block. */
const FRAMES = 40;
/** Lets the JavaScript compiler settle. */
const WARM_UP_ROUNDS = 8;

async function verifyVolumesAct(rig: OurRig): Promise<void> {
  const before = JSON.stringify(rig.plan());
  await timeSubmission(rig, FRAMES);
  if (JSON.stringify(rig.plan()) === before)
    throw new Error("The camera flew through the volumes, and the bloom did not change.");
}

/** Eight Gaussians are the most work, and the first round runs cold. */
function timeFit(round: number): number {
  const start = performance.now();
  fitGaussians((radius) => radius ** -(2 + (round % 11) / 10), { count: 8 });
  return performance.now() - start;
}

export function javascript(context: Context): Promise<SectionResults["javascript"]> {
  const spec = { size: mainSize(context.options), picture: context.photograph };
  const { rounds, onRound } = schedule(context, sizeName(spec.size), ROUNDS);
  return usingRigs(async (keep) => {
    const pairs: { name: Name; baseline: Rig; rig: Rig }[] = [];
    for (const name of ["ours", ...context.options.peers] as const) {
      pairs.push({
        name,
        baseline: await keep(CREATE_RIG[name]({ ...spec, bloom: false })),
        rig: await keep(CREATE_RIG[name]({ ...spec, bloom: true })),
      });
    }
    const volumes = {
      name: "volumes" as const,
      baseline: await keep(createOurBloom(spec)),
      rig: await keep(createOurBloom(spec)),
    };
    flyThroughBoxes(volumes.baseline, false);
    flyThroughBoxes(volumes.rig, true);
    pairs.push(volumes);
    for (const { name, baseline, rig } of pairs) {
      await verifyGlow(`The baseline of ${name}`, baseline, name === "volumes", spec.picture);
      await verifyGlow(name, rig, true, spec.picture);
    }
    await verifyVolumesAct(volumes.rig);

    const groups = pairs.map(({ baseline, rig }) => [baseline, rig]);
    await interleave(groups, Math.min(rounds, WARM_UP_ROUNDS), (rig) => timeSubmission(rig, FRAMES));
    const samplesOf = await interleave(groups, rounds, (rig, round) => {
      onRound(round);
      return timeSubmission(rig, FRAMES);
    });
    const costs = pairs.map(({ name, baseline, rig }) => {
      verifyContext(name, rig);
      return { name, size: spec.size, timing: { with: samplesOf(rig), without: samplesOf(baseline) } };
    });
    const fits = Array.from({ length: rounds }, (_, round) => timeFit(round));
    return [...costs, { name: "fit", size: spec.size, timing: { with: fits, without: fits.map(() => 0) } }];
  });
}

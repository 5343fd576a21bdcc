import { BloomPresets } from "babylonjs-multi-gaussian-bloom";
import { type Look, looksAmong } from "../looks.js";
import { measureCosts, type Trial } from "../measure/costs.js";
import { mainSize, sizeName } from "../options.js";
import type { SectionResults } from "../results.js";
import { createBabylonStage, type StageSpec } from "../rigs/babylonStage.js";
import { type Keep, usingRigs } from "../rigs/index.js";
import { addLamp, createBaselineFor, type Display, displayOf } from "../rigs/lookBaselines.js";
import { createOurBloom } from "../rigs/ours.js";
import { peerTrials } from "./compare.js";
import { type Context, schedule } from "./context.js";

const ROUNDS = 15;

async function trialOf(display: Display, all: readonly Look[], spec: StageSpec, keep: Keep): Promise<Trial<string>> {
  const blooms = [];
  for (const { name, options } of all.filter((look) => displayOf(look.options) === display)) {
    const rig = await keep(createOurBloom(spec, options));
    if (display === "preserved") await addLamp(rig);
    blooms.push({ name, rig });
  }
  return { picture: spec.picture, baseline: await keep(createBaselineFor(display, spec)), blooms };
}

/** Every look that has a limit, and the peers, in the same rounds. */
export function looks(context: Context): Promise<SectionResults["looks"]> {
  const view = { size: mainSize(context.options), picture: context.photograph };
  const all = looksAmong(BloomPresets);
  return usingRigs(async (keep) => {
    // Too many for a context each. As scenes of one engine they keep their targets, which a reset would make anew.
    const spec = { ...view, beside: await keep(createBabylonStage(view)) };
    const trials: Trial<string>[] = [];
    for (const display of new Set(all.map(({ options }) => displayOf(options))))
      trials.push(await trialOf(display, all, spec, keep));
    const { peers } = context.options;
    trials.push(...(await peerTrials(peers, view, keep)));

    const costs = await measureCosts(trials, schedule(context, sizeName(view.size), ROUNDS));
    const named = (name: string): typeof costs => costs.filter((cost) => cost.name === name);
    return {
      ours: all.flatMap(({ name, kernelSize }) => named(name).map((cost) => ({ ...cost, kernelSize }))),
      peers: peers.flatMap((name) => named(name).map((cost) => ({ ...cost, name }))),
    };
  });
}

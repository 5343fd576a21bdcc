import { measureCosts, type Trial } from "../measure/costs.js";
import { type Contender, mainSize, sizeName } from "../options.js";
import type { SectionResults } from "../results.js";
import { usingRigs } from "../rigs/index.js";
import { createOurBaseline, createOurBloom } from "../rigs/ours.js";
import { peerTrials } from "./compare.js";
import { type Context, schedule } from "./context.js";

/** The figure is a small difference between long frames. */
const ROUNDS = 41;

/** What keeping bright edges smooth costs: the bloom with MSAA and without, each against its own kind of frame. */
export function edges(context: Context): Promise<SectionResults["edges"]> {
  const spec = { size: mainSize(context.options), picture: context.photograph };
  return usingRigs(async (keep) => {
    const trial = async <Name extends string>(name: Name, samples: number): Promise<Trial<Name>> => ({
      picture: spec.picture,
      baseline: await keep(createOurBaseline({ ...spec, samples })),
      blooms: [{ name, rig: await keep(createOurBloom({ ...spec, samples })) }],
    });
    const playCanvas = context.options.peers.filter((name) => name === "playcanvas");
    const trials = [await trial("ours", 1), await trial("msaa", 4), ...(await peerTrials(playCanvas, spec, keep))];
    return measureCosts<Contender | "msaa">(trials, schedule(context, sizeName(spec.size), ROUNDS));
  });
}

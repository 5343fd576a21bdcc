import type { BloomOptions } from "babylonjs-multi-gaussian-bloom";
import { measureCosts } from "../measure/costs.js";
import { type Contender, mainSize, sizeName } from "../options.js";
import type { Lens, SectionResults } from "../results.js";
import { usingRigs } from "../rigs/index.js";
import { createOurBaseline, createOurBloom } from "../rigs/ours.js";
import { peerTrials } from "./compare.js";
import { type Context, schedule } from "./context.js";
import { profile } from "./profile.js";

const ROUNDS = 15;

const LOOKS: readonly (readonly [Lens, BloomOptions])[] = [
  ["default", {}],
  ["ghosts", { ghostIntensity: 0.2, haloIntensity: 0.2 }],
  ["glare256", { glareTexture: "aperture", glareResolution: 256 }],
  ["glare", { glareTexture: "aperture" }],
  ["glareWide", { glareTexture: "aperture", glareSize: 1280 }],
];

/** Ghosts and glare, beside the Gaussians alone and Babylon's bloom, and then pass by pass. */
export async function lenses(context: Context): Promise<SectionResults["lenses"]> {
  // Only now, so that the other sections measure the main entry alone.
  await import("babylonjs-multi-gaussian-bloom/ghosts");
  await import("babylonjs-multi-gaussian-bloom/convolution");
  const spec = { size: mainSize(context.options), picture: context.photograph };
  const costs = await usingRigs(async (keep) => {
    const blooms = [];
    for (const [name, options] of LOOKS) blooms.push({ name, rig: await keep(createOurBloom(spec, options)) });
    const ours = { picture: spec.picture, baseline: await keep(createOurBaseline(spec)), blooms };
    const babylon = context.options.peers.filter((name) => name === "babylon");
    const trials = [ours, ...(await peerTrials(babylon, spec, keep))];
    return measureCosts<Lens | Contender>(trials, schedule(context, sizeName(spec.size), ROUNDS));
  });
  const profiled = LOOKS.filter(([name]) => name === "ghosts" || name === "glare");
  return { costs, profile: await profile(context, profiled) };
}

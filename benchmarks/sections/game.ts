import type { BloomOptions } from "babylonjs-multi-gaussian-bloom";
import { measureCosts } from "../measure/costs.js";
import { mainSize, sizeName } from "../options.js";
import type { GamePart, SectionResults } from "../results.js";
import { usingRigs } from "../rigs/index.js";
import { createOurBaseline, createOurBloom } from "../rigs/ours.js";
import { type Context, schedule } from "./context.js";

/** The figures are small differences between long frames. */
const ROUNDS = 41;

/** Auto exposure, persistence and AgX, each alone and together, beside the default bloom. */
export async function game(context: Context): Promise<SectionResults["game"]> {
  // Only now, so that the other sections measure the main entry alone.
  const { GamePresets } = await import("babylonjs-multi-gaussian-bloom/game");
  const looks: [GamePart, BloomOptions][] = [
    ["default", {}],
    // With its range closed it does all of its work, and leaves the picture that the checks expect.
    ["autoExposure", { autoExposure: true, minAutoExposure: 0, maxAutoExposure: 0 }],
    ["persistence", { persistence: 0.05 }],
    ["agx", { toneMapping: "agx" }],
    ["game", { ...GamePresets.game, minAutoExposure: 0, maxAutoExposure: 0 }],
  ];
  const spec = { size: mainSize(context.options), picture: context.photograph };
  return usingRigs(async (keep) => {
    const blooms = [];
    for (const [name, options] of looks) blooms.push({ name, rig: await keep(createOurBloom(spec, options)) });
    const trial = { picture: spec.picture, baseline: await keep(createOurBaseline(spec)), blooms };
    return measureCosts([trial], schedule(context, sizeName(spec.size), ROUNDS));
  });
}

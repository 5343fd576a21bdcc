import type { BloomOptions } from "babylonjs-multi-gaussian-bloom";
import { measureCosts, type Trial } from "../measure/costs.js";
import { mainSize, sizeName } from "../options.js";
import { clipped, type Picture } from "../pictures.js";
import type { Costs, Variant } from "../results.js";
import { usingRigs } from "../rigs/index.js";
import { createOurBaseline, createOurBloom } from "../rigs/ours.js";
import { type Context, schedule } from "./context.js";

type Variants = readonly (readonly [Variant, BloomOptions])[];

/** A frame at full resolution takes as long as twenty others, and no limit is judged on it. */
const ROUNDS = { cheap: 21, full: 3 };
/** Below the foot of the default knee. */
const DARK_CEILING = 0.25;
/** `skipWhenDark` learns that frames are dark from reads that arrive late. */
const FRAMES_TO_NOTICE_DARK = 16;

const ON_PHOTOGRAPH: Variants = [
  ["default", {}],
  ["black", { border: "black" }],
  ["starburst", { starburstIntensity: 0.5, starburstRays: 6 }],
];
const AT_FULL_RESOLUTION: Variants = [
  ["full", { resolutionScale: 1 }],
  ["fullKawase", { resolutionScale: 1, blur: "kawase" }],
];
const IN_THE_DARK: Variants = [
  ["dark", {}],
  ["darkSkipped", { skipWhenDark: true }],
];

export function variants(context: Context): Promise<Costs<Variant>> {
  const size = mainSize(context.options);
  return usingRigs(async (keep) => {
    const trial = async (picture: Picture, list: Variants): Promise<Trial<Variant>> => {
      const blooms = [];
      for (const [name, options] of list) {
        blooms.push({
          name,
          rig: await keep(createOurBloom({ size, picture }, options)),
          settlingFrames: options.skipWhenDark ? FRAMES_TO_NOTICE_DARK : 1,
        });
      }
      return { picture, baseline: await keep(createOurBaseline({ size, picture })), blooms };
    };
    const trials = [
      await trial(context.photograph, ON_PHOTOGRAPH),
      await trial(clipped(context.photograph, DARK_CEILING), IN_THE_DARK),
    ];
    const atFullResolution = [await trial(context.photograph, AT_FULL_RESOLUTION)];
    return [
      ...(await measureCosts(trials, schedule(context, sizeName(size), ROUNDS.cheap))),
      ...(await measureCosts(atFullResolution, schedule(context, "resolutionScale 1", ROUNDS.full))),
    ];
  });
}

import type { BloomOptions } from "babylonjs-multi-gaussian-bloom";
import { FAST } from "../looks.js";
import { nextTask, STOPWATCHES } from "../measure/clocks.js";
import { contextOf, drawsOf } from "../measure/counts.js";
import { afterEachDraw } from "../measure/intercept.js";
import { verifyContext, verifyGlow } from "../measure/verify.js";
import { mainSize, sizeName } from "../options.js";
import type { ProfiledFrame, ProfiledPass, SectionResults } from "../results.js";
import { usingRigs } from "../rigs/index.js";
import { createOurBaseline, createOurBloom, isOurs } from "../rigs/ours.js";
import type { Rig } from "../rigs/types.js";
import { type Context, schedule } from "./context.js";

type Step = Pick<ProfiledPass, "label" | "fetchesPerPixel">;

type Frames = readonly (readonly [ProfiledFrame, BloomOptions])[];

const ROUNDS = 11;
const SETTINGS: Frames = [
  ["default", {}],
  ["fast", FAST],
  ["narrowKernel", { kernelSize: 16 }],
];

function stepsAfterScene(rig: Rig): Step[] {
  if (!isOurs(rig)) return [{ label: "tone mapping" }];
  const { passes, cost, view } = rig.plan();
  const planned = passes.map(({ label, fetches }) => ({
    label,
    fetchesPerPixel: fetches / (view.width * view.height),
  }));
  const combineFetches = planned.reduce((rest, pass) => rest - pass.fetchesPerPixel, cost.fetchesPerPixel);
  return [...planned, { label: "combine and tone mapping", fetchesPerPixel: combineFetches }];
}

/** @param laps For each round, the time of each draw. */
function describeDraws(rig: Rig, laps: readonly number[][]): ProfiledPass[] {
  const outputs = drawsOf(rig);
  const steps = [{ label: "the scene" }, ...stepsAfterScene(rig)];
  const counts = [outputs, ...laps].map(({ length }) => length);
  const wrong = counts.find((count) => count !== steps.length);
  if (wrong !== undefined) throw new Error(`The plan leads to ${steps.length} draws, but ${wrong} were made.`);
  return steps.map((step, index) => ({ ...step, output: outputs[index], times: laps.map((times) => times[index]) }));
}

/** The time of each draw of our frames, and of the frame without bloom, whose tone mapping our combine replaces. */
export function profile(context: Context, settings = SETTINGS): Promise<SectionResults["profile"]> {
  const spec = { size: mainSize(context.options), picture: context.photograph };
  const { rounds, clock, onRound } = schedule(context, sizeName(spec.size), ROUNDS);
  return usingRigs(async (keep) => {
    const frames: { name: ProfiledFrame; rig: Rig; laps: number[][] }[] = [];
    frames.push({ name: "baseline", rig: await keep(createOurBaseline(spec)), laps: [] });
    for (const [name, options] of settings)
      frames.push({ name, rig: await keep(createOurBloom(spec, options)), laps: [] });
    for (const { name, rig } of frames) await verifyGlow(name, rig, name !== "baseline", spec.picture);

    for (let round = 0; round < rounds; round++) {
      onRound(round);
      for (const { rig, laps } of frames) {
        await nextTask();
        laps.push(await STOPWATCHES[clock](rig, (lap) => afterEachDraw(contextOf(rig), rig.render, lap)));
      }
    }
    for (const { name, rig } of frames) verifyContext(name, rig);
    return {
      size: spec.size,
      frames: frames.map(({ name, rig, laps }) => ({ name, passes: describeDraws(rig, laps) })),
    };
  });
}

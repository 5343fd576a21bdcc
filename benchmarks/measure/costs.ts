import type { Picture } from "../pictures.js";
import type { ClockName, Costs } from "../results.js";
import type { Rig } from "../rigs/types.js";
import { framesPerSample, nextTask, timeFrames } from "./clocks.js";
import { countCosts } from "./counts.js";
import { interleave } from "./rounds.js";
import { verifyContext, verifyGlow } from "./verify.js";

/** Blooms that share a picture and the frame that is taken off theirs. */
export interface Trial<Name extends string> {
  readonly picture: Picture;
  readonly baseline: Rig;
  readonly blooms: readonly { readonly name: Name; readonly rig: Rig; readonly settlingFrames?: number }[];
}

export interface Schedule {
  readonly rounds: number;
  readonly clock: ClockName;
  readonly onRound: (round: number) => void;
}

/** Checks each rig by its pixels, warms it up, times all in interleaved rounds, and counts their work. */
export async function measureCosts<Name extends string>(
  trials: readonly Trial<Name>[],
  { rounds, clock, onRound }: Schedule,
): Promise<Costs<Name>> {
  const frames = new Map<Rig, number>();
  for (const { picture, baseline, blooms } of trials) {
    await verifyGlow(`The baseline of ${blooms[0].name}`, baseline, false, picture);
    await timeFrames(baseline, 1, "wall");
    // One length for a whole trial, so that the wait that ends a sample cancels out.
    const length = await framesPerSample(baseline);
    frames.set(baseline, length);
    for (const { name, rig, settlingFrames = 1 } of blooms) {
      await verifyGlow(name, rig, true, picture);
      for (let frame = 0; frame < settlingFrames; frame++) {
        await timeFrames(rig, 1, "wall");
        await nextTask();
      }
      frames.set(rig, length);
    }
  }

  const groups = trials.map(({ baseline, blooms }) => [baseline, ...blooms.map(({ rig }) => rig)]);
  const samplesOf = await interleave(groups, rounds, async (rig, round) => {
    onRound(round);
    await nextTask();
    return timeFrames(rig, frames.get(rig) ?? 1, clock);
  });

  return trials.flatMap(({ baseline, blooms }) =>
    blooms.map(({ name, rig }) => {
      const counts = rig.gl ? countCosts(rig, baseline) : undefined;
      verifyContext(name, rig);
      verifyContext(`The baseline of ${name}`, baseline);
      const { width, height } = rig.canvas;
      return { name, size: { width, height }, timing: { with: samplesOf(rig), without: samplesOf(baseline) }, counts };
    }),
  );
}

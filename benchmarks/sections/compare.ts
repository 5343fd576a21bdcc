import { measureCosts, type Trial } from "../measure/costs.js";
import { type Contender, mainSize, type Peer, type Size, sizeName } from "../options.js";
import type { Costs } from "../results.js";
import { CREATE_RIG, type Keep, usingRigs } from "../rigs/index.js";
import type { RigSpec } from "../rigs/types.js";
import { type Context, schedule } from "./context.js";

type Spec = Omit<RigSpec, "bloom">;

/** The limits are judged at the main size on WebGL2, so most of the run's time goes there. */
const ROUNDS = { judged: 27, larger: 3, other: 5 };

/** All are set against the baseline of the first. */
async function trialOf(names: readonly Contender[], spec: Spec, keep: Keep): Promise<Trial<Contender>> {
  const baseline = await keep(CREATE_RIG[names[0]]({ ...spec, bloom: false }));
  const blooms = [];
  for (const name of names) blooms.push({ name, rig: await keep(CREATE_RIG[name]({ ...spec, bloom: true })) });
  return { picture: spec.picture, baseline, blooms };
}

export async function peerTrials(peers: readonly Peer[], spec: Spec, keep: Keep): Promise<Trial<Contender>[]> {
  const trials: Trial<Contender>[] = [];
  for (const peer of peers) trials.push(await trialOf([peer], spec, keep));
  return trials;
}

function roundsAt(size: Size, main: Size, webgpu: boolean): number {
  if (size.width > main.width) return ROUNDS.larger;
  return size === main && !webgpu ? ROUNDS.judged : ROUNDS.other;
}

async function compareAtEachSize(
  context: Context,
  ours: readonly Contender[],
  peers: readonly Peer[],
  webgpu: boolean,
): Promise<Costs<Contender>> {
  const { options, photograph: picture } = context;
  const compareAt = (size: Size): Promise<Costs<Contender>> =>
    usingRigs(async (keep) => {
      const spec = { size, picture, webgpu };
      const trials = [await trialOf(ours, spec, keep), ...(await peerTrials(peers, spec, keep))];
      return measureCosts(trials, schedule(context, sizeName(size), roundsAt(size, mainSize(options), webgpu)));
    });
  const costs: Costs<Contender> = [];
  for (const size of options.sizes) costs.push(...(await compareAt(size)));
  return costs;
}

export function compare(context: Context): Promise<Costs<Contender>> {
  return compareAtEachSize(context, ["ours", "fast"], context.options.peers, false);
}

export function webgpu(context: Context): Promise<Costs<Contender>> {
  const peers = context.options.peers.filter((name) => name === "babylon");
  return compareAtEachSize(context, ["ours"], peers, true);
}

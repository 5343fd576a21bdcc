import { FAST } from "../looks.js";
import type { Contender } from "../options.js";
import { createBabylonRig } from "./babylon.js";
import { createOurBaseline, createOurBloom } from "./ours.js";
import { createPlayCanvasRig } from "./playcanvas.js";
import { createPmndrsRig } from "./pmndrs.js";
import { createThreeRig } from "./three.js";
import type { Rig, RigSpec } from "./types.js";

export const CREATE_RIG: Record<Contender, (spec: RigSpec) => Promise<Rig>> = {
  ours: (spec) => (spec.bloom ? createOurBloom(spec) : createOurBaseline(spec)),
  fast: (spec) => (spec.bloom ? createOurBloom(spec, FAST) : createOurBaseline(spec)),
  babylon: createBabylonRig,
  three: createThreeRig,
  pmndrs: createPmndrsRig,
  playcanvas: createPlayCanvasRig,
};

export type Keep = <Made extends Rig>(rig: Promise<Made>) => Promise<Made>;

/** Disposes every rig that `work` passes through `keep`, however it ends. */
export async function usingRigs<Result>(work: (keep: Keep) => Promise<Result>): Promise<Result> {
  const rigs: Rig[] = [];
  try {
    return await work(async (pending) => {
      const rig = await pending;
      rigs.push(rig);
      return rig;
    });
  } finally {
    for (const rig of rigs) rig.dispose();
  }
}

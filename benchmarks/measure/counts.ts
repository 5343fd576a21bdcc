import type { Size } from "../options.js";
import type { Counts } from "../results.js";
import { isOurs } from "../rigs/ours.js";
import type { Rig } from "../rigs/types.js";
import { afterEachDraw } from "./intercept.js";
import { targetBytes } from "./targetBytes.js";

export function contextOf({ gl }: Rig): WebGL2RenderingContext {
  if (!gl) throw new Error("This measurement needs WebGL2.");
  return gl;
}

/** Renders a frame, and gives the viewport of each of its draws. */
export function drawsOf(rig: Rig): Size[] {
  const gl = contextOf(rig);
  const draws: Size[] = [];
  afterEachDraw(gl, rig.render, () => {
    const samples = Math.max(gl.getParameter(gl.SAMPLES) as number, 1);
    const asked = draws.length === 0 ? (rig.samples ?? 1) : 1;
    if (samples !== asked) throw new Error(`A draw has ${samples} samples a pixel, and should have ${asked}.`);
    const [, , width, height] = gl.getParameter(gl.VIEWPORT) as Int32Array;
    draws.push({ width, height });
  });
  return draws;
}

export function countDraws(rig: Rig): number {
  let draws = 0;
  afterEachDraw(contextOf(rig), rig.render, () => draws++);
  return draws;
}

export function countCosts(rig: Rig, baseline: Rig): Counts {
  return {
    passes: drawsOf(rig).length - 1,
    bytes: rig.gl === baseline.gl ? undefined : targetBytes(contextOf(rig)) - targetBytes(contextOf(baseline)),
    plan: isOurs(rig) ? rig.plan().cost : undefined,
  };
}

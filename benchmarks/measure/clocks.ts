import type { ClockName } from "../results.js";
import { readPixels } from "../rigs/glSurface.js";
import type { Rig } from "../rigs/types.js";
import { contextOf } from "./counts.js";

interface TimerExtension {
  readonly TIME_ELAPSED_EXT: number;
  readonly GPU_DISJOINT_EXT: number;
}

/** Runs `work`, and gives the milliseconds up to each of its calls of `lap`, from the one before. */
type Stopwatch = (rig: Rig, work: (lap: () => void) => void) => Promise<number[]>;

/** A sample shorter than this is mostly the timer's grain and the wait for the GPU to answer. */
const SHORTEST_SAMPLE_MS = 25;
const MOST_FRAMES_A_SAMPLE = 256;
const QUERY_ATTEMPTS = 5;

export const nextTask = (): Promise<void> => new Promise((resume) => setTimeout(resume));
export const timerExtension = (gl: WebGL2RenderingContext): TimerExtension | null =>
  gl.getExtension("EXT_disjoint_timer_query_webgl2") as TimerExtension | null;

/** Mesa answers a read of the canvas while it is still drawing elsewhere, so this reads what was drawn. */
function finishDraw(gl: WebGL2RenderingContext): void {
  const target = gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING) as WebGLFramebuffer | null;
  const type = gl.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE;
  const isFloat =
    target && gl.getFramebufferAttachmentParameter(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, type) === gl.FLOAT;
  readPixels(gl, target, 0, { width: 1, height: 1 }, isFloat ? new Float32Array(4) : new Uint8Array(4));
}

/** WebGL2 only, where waiting is synchronous. */
const wallLaps: Stopwatch = async (rig, work) => {
  await rig.finish();
  const times = [performance.now()];
  work(() => {
    finishDraw(contextOf(rig));
    times.push(performance.now());
  });
  return times.slice(1).map((time, index) => time - times[index]);
};

const gpuLaps: Stopwatch = async (rig, work) => {
  const { gl } = rig;
  const timer = gl && timerExtension(gl);
  if (!gl || !timer) throw new Error("This device has no timer queries.");
  for (let attempt = 0; attempt < QUERY_ATTEMPTS; attempt++) {
    const queries: WebGLQuery[] = [];
    const begin = (): void => gl.beginQuery(timer.TIME_ELAPSED_EXT, queries[queries.push(gl.createQuery()) - 1]);
    // Reading the flag clears it.
    gl.getParameter(timer.GPU_DISJOINT_EXT);
    begin();
    work(() => {
      gl.endQuery(timer.TIME_ELAPSED_EXT);
      begin();
    });
    gl.endQuery(timer.TIME_ELAPSED_EXT);
    await rig.finish();
    while (!gl.isContextLost() && !queries.every((query) => gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE)))
      await nextTask();
    const laps = queries.slice(0, -1).map((query) => (gl.getQueryParameter(query, gl.QUERY_RESULT) as number) / 1e6);
    for (const query of queries) gl.deleteQuery(query);
    if (!gl.getParameter(timer.GPU_DISJOINT_EXT)) return laps;
  }
  throw new Error("The GPU's timer keeps being interrupted: try the wall clock.");
};

export const STOPWATCHES: Record<ClockName, Stopwatch> = { wall: wallLaps, gpu: gpuLaps };

/** The mean milliseconds of a frame, over so many in a row. WebGPU always goes by the wall clock. */
export async function timeFrames(rig: Rig, frames: number, clock: ClockName): Promise<number> {
  if (clock === "gpu" && rig.gl) {
    const laps = await gpuLaps(rig, (lap) => {
      for (let frame = 0; frame < frames; frame++) {
        rig.render();
        lap();
      }
    });
    return laps.reduce((sum, time) => sum + time) / frames;
  }
  await rig.finish();
  const start = performance.now();
  for (let frame = 0; frame < frames; frame++) rig.render();
  await rig.finish();
  return (performance.now() - start) / frames;
}

export async function framesPerSample(rig: Rig): Promise<number> {
  let frames = 1;
  while (frames < MOST_FRAMES_A_SAMPLE && frames * (await timeFrames(rig, frames, "wall")) < SHORTEST_SAMPLE_MS)
    frames *= 2;
  return frames;
}

/**
 * The mean milliseconds that it takes to submit frames whose draws are discarded:
 * the real calls at the real size, with no drawing to wait for or compete with.
 */
export async function timeSubmission(rig: Rig, frames: number): Promise<number> {
  const gl = contextOf(rig);
  gl.enable(gl.RASTERIZER_DISCARD);
  await rig.finish();
  await nextTask();
  const start = performance.now();
  for (let frame = 0; frame < frames; frame++) rig.render();
  const elapsed = performance.now() - start;
  await rig.finish();
  return elapsed / frames;
}

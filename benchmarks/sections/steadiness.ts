import { nextTask } from "../measure/clocks.js";
import { type GlowShape, glowShape, spoiledPixels } from "../measure/glowShape.js";
import { linearFrame, sceneFrame } from "../measure/linearFrame.js";
import { verifyContext } from "../measure/verify.js";
import { type Contender, type Size, sizeName } from "../options.js";
import { centredLight, field, type Light } from "../pictures.js";
import type { SectionResults, Steadiness } from "../results.js";
import { CREATE_RIG, usingRigs } from "../rigs/index.js";
import type { Rig } from "../rigs/types.js";
import type { Context } from "./context.js";

const SLIDE = 16;
const DIM = { side: 2, value: 3 };
const BRIGHT = { side: 3, value: 200 };
/** At scale 1. It grows with the view, as a lamp in a scene does. */
const LAMP = { side: 4, value: 200 };
const GREY = 0.5;

function withLinearRig<Result>(name: Contender, size: Size, work: (rig: Rig) => Promise<Result>): Promise<Result> {
  return usingRigs(async (keep) => {
    const rig = await keep(CREATE_RIG[name]({ size, picture: field(size, 0), bloom: true, linear: true }));
    const result = await work(rig);
    verifyContext(name, rig);
    return result;
  });
}

async function glowOf(rig: Rig, light: Light, reach?: number): Promise<GlowShape> {
  await nextTask();
  const frame = linearFrame(rig, field(rig.canvas, 0, light));
  const read = frame.values[light.y * frame.width + light.x];
  // Some blends darken the light itself a little.
  if (!(read > light.value / 2))
    throw new Error(`A light of ${light.value} reads ${read}: the frame is misplaced, or not linear.`);
  return glowShape(frame, light, reach);
}

async function slideDiagonally(rig: Rig, { side, value }: typeof DIM, reach?: number): Promise<GlowShape[]> {
  const centre = centredLight(rig.canvas, side, value);
  const shapes: GlowShape[] = [];
  for (let step = -SLIDE / 2; step < SLIDE / 2; step++)
    shapes.push(await glowOf(rig, { ...centre, x: centre.x + step, y: centre.y + step }, reach));
  return shapes;
}

async function flicker(rig: Rig): Promise<number> {
  const totals = (await slideDiagonally(rig, DIM)).map(({ total }) => total);
  return 1 - Math.min(...totals) / Math.max(...totals);
}

async function shift(rig: Rig): Promise<number> {
  // A window that moves with the light: a wide glow that the frame cuts off would seem to lag.
  const reach = Math.min(rig.canvas.width, rig.canvas.height) / 2 - SLIDE;
  return Math.max(...(await slideDiagonally(rig, BRIGHT, reach)).map(({ offset }) => offset));
}

function spoilage(rig: Rig): Pick<Steadiness, "spoiled" | "nanReachedBloom"> {
  const bad = centredLight(rig.canvas, 1, NaN);
  const picture = field(rig.canvas, GREY, bad);
  const clean = linearFrame(rig, field(rig.canvas, GREY));
  return {
    spoiled: spoiledPixels(clean, linearFrame(rig, picture), bad),
    nanReachedBloom: sceneFrame(rig, picture).values.some(Number.isNaN),
  };
}

async function drift(name: Contender, size: Size): Promise<number> {
  const radii: number[] = [];
  for (const scale of [0.5, 1, 2]) {
    const view = { width: Math.round(size.width * scale), height: Math.round(size.height * scale) };
    const { radius } = await withLinearRig(name, view, (rig) =>
      glowOf(rig, centredLight(view, LAMP.side * scale, LAMP.value)),
    );
    radii.push(radius / view.width);
  }
  return Math.max(...radii) / Math.min(...radii) - 1;
}

/** Measured at the smallest size asked for: 720p in a full run. */
export async function steadiness(context: Context): Promise<SectionResults["steadiness"]> {
  const size = context.options.sizes.reduce((smallest, next) => (next.width < smallest.width ? next : smallest));
  const blooms: Steadiness[] = [];
  for (const name of ["ours", "fast", ...context.options.peers] as const) {
    context.progress(`${sizeName(size)}, ${name}`);
    const atOneSize = await withLinearRig(name, size, async (rig) => ({
      flicker: await flicker(rig),
      shift: await shift(rig),
      ...spoilage(rig),
    }));
    const figures = { ...atOneSize, drift: await drift(name, size) };
    if (![figures.flicker, figures.shift, figures.drift].every(Number.isFinite))
      throw new Error(`${name} gave no glow to measure.`);
    blooms.push({ name, ...figures });
  }
  return { size, blooms };
}

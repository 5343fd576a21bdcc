import type { Picture } from "../pictures.js";
import { readPixels } from "../rigs/glSurface.js";
import type { Rig } from "../rigs/types.js";
import { contextOf } from "./counts.js";
import type { Frame } from "./glowShape.js";
import { afterEachDraw } from "./intercept.js";

const boundTarget = (gl: WebGL2RenderingContext): WebGLFramebuffer | null =>
  gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING) as WebGLFramebuffer | null;

function readGreen(rig: Rig, target: WebGLFramebuffer | null, gamma = 1): Frame {
  if (!target) throw new Error("Nothing was drawn off screen.");
  const { width, height } = rig.canvas;
  const pixels = new Float32Array(width * height * 4);
  readPixels(contextOf(rig), target, 0, { width, height }, pixels);
  const values = new Float32Array(width * height);
  for (let index = 0; index < values.length; index++)
    values[index] = gamma === 1 ? pixels[index * 4 + 1] : pixels[index * 4 + 1] ** gamma;
  return { width, height, values };
}

/** What a linear rig makes of a picture: scene and glow, before tone mapping. */
export function linearFrame(rig: Rig, picture: Picture): Frame {
  const gl = contextOf(rig);
  let last: WebGLFramebuffer | null = null;
  rig.show(picture);
  afterEachDraw(gl, rig.render, () => (last = boundTarget(gl) ?? last));
  return readGreen(rig, last, rig.gamma);
}

/** What the bloom is given: the scene's target, right after the picture is drawn into it. */
export function sceneFrame(rig: Rig, picture: Picture): Frame {
  const gl = contextOf(rig);
  let frame: Frame | undefined;
  rig.show(picture);
  afterEachDraw(gl, rig.render, () => (frame ??= readGreen(rig, boundTarget(gl))));
  if (!frame) throw new Error("Nothing was drawn.");
  return frame;
}

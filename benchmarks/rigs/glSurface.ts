import { trackTargets } from "../measure/targetBytes.js";
import type { Size } from "../options.js";
import type { Surface } from "./types.js";

export interface GlSurface extends Surface {
  readonly gl: WebGL2RenderingContext;
  /** A page may hold only about 16 contexts, and garbage collection frees them too late. */
  release(): void;
}

/** Reads a framebuffer, and leaves the bindings as the engine believes them to be. */
export function readPixels(
  gl: WebGL2RenderingContext,
  source: WebGLFramebuffer | null,
  y: number,
  { width, height }: Size,
  into: Uint8Array | Float32Array,
): void {
  const bound = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING) as WebGLFramebuffer | null;
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, source);
  gl.readPixels(0, y, width, height, gl.RGBA, into instanceof Float32Array ? gl.FLOAT : gl.UNSIGNED_BYTE, into);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, bound);
}

/**
 * The context is made here, before an engine asks for it, so that all get the same kind. It stays off the page:
 * compositing is not timed.
 */
export function createGlSurface(size: Size, antialias = false): GlSurface {
  const canvas = Object.assign(document.createElement("canvas"), size);
  const gl = canvas.getContext("webgl2", { antialias, stencil: true, powerPreference: "high-performance" });
  if (!gl) throw new Error("This browser gives no WebGL2 context.");
  if (gl.drawingBufferWidth !== size.width || gl.drawingBufferHeight !== size.height)
    throw new Error(`This device gives no canvas of ${size.width}x${size.height}.`);
  trackTargets(gl);
  const pixel = new Uint8Array(4);
  return {
    canvas,
    gl,
    // Browsers return from gl.finish() early; a read cannot.
    finish: () => readPixels(gl, null, 0, { width: 1, height: 1 }, pixel),
    readRow: async (y) => {
      const row = new Uint8Array(size.width * 4);
      readPixels(gl, null, y, { width: size.width, height: 1 }, row);
      return row;
    },
    release: () => gl.getExtension("WEBGL_lose_context")?.loseContext(),
  };
}

import type { Size } from "../options.js";
import type { Picture } from "../pictures.js";

export interface RigSpec {
  readonly size: Size;
  readonly picture: Picture;
  /** False builds the baseline: the same HDR target and tone mapping, and no bloom. */
  readonly bloom: boolean;
  /** Leaves the frame, not tone-mapped, in the last off-screen target that is drawn to. */
  readonly linear?: boolean;
  /** For Babylon's bloom and ours. */
  readonly webgpu?: boolean;
}

export interface Surface {
  readonly canvas: HTMLCanvasElement;
  /** Null on WebGPU. */
  readonly gl: WebGL2RenderingContext | null;
  /** Waits until all that was submitted has been drawn. */
  finish(): void | Promise<void>;
  /** One row of the frame just rendered, as RGBA bytes. */
  readRow(y: number): Promise<Uint8Array>;
}

/** One engine, as a rule on a canvas of its own, that draws a picture in one draw call and post-processes it. */
export interface Rig extends Surface {
  /** The picture must have the size of the first. */
  show(picture: Picture): void;
  render(): void;
  dispose(): void;
  /** The gamma that is left in the output of a linear rig whose engine cannot turn it off. */
  readonly gamma?: number;
  /** The MSAA that its scene is meant to be drawn with. The default is none. */
  readonly samples?: number;
}

// What a pass can read. In all of these, `Frame` is what the renderer tells an effect of the frame that it draws.

/** The size of a view in pixels, or of a texture in texels. */
export interface Size {
  /** The size from left to right. */
  readonly width: number;
  /** The size from bottom to top. */
  readonly height: number;
}

/**
 * The format of a target. "half" holds half floats, "packed" holds four 32-bit floats that cannot be filtered,
 * "compact" is R11G11B10, and "byte" has 8 bits for each channel.
 */
export type TargetFormat = "half" | "packed" | "compact" | "byte";

/** The texture that a pass draws. A later pass can take it as an input. */
export interface Target extends Size {
  /** The format of the texels. */
  readonly format: TargetFormat;
  /**
   * The number of texels on each side that lie beyond the view. With a black border, they hold the light that has left
   * the view.
   */
  readonly margin: readonly [number, number];
}

/** The view as the camera drew it. A shader reads it as `sceneTexture`, with `#include<bloomScene>`. */
export const SCENE = { resource: "scene" } as const;

/** The view's depth buffer. A shader reads it as `depthTexture`, with `#include<bloomDepth>`. */
export const DEPTH = { resource: "depth" } as const;

/** An input that holds what one of the effect's passes drew in the view's last frame. */
export interface History {
  /** Tells a history from the other kinds of input. */
  readonly resource: "history";
  /** The `keepAs` of the pass. */
  readonly name: string;
}

/** A texture that an effect makes and frees itself, such as one that several views share. */
export interface OwnTexture<Frame> {
  readonly resource: "own";
  /** For the plan's cost. */
  readonly bytes: number;
  /** Gives the `InternalTexture`. It is called before the pass that reads it, so it may draw that texture first. */
  textureFor(frame: Frame): Size;
}

/** An input that both passes and steps can read: a target, the scene, its depth or a history. */
export type Resource = Target | typeof SCENE | typeof DEPTH | History;

export type Input<Frame = never> = Resource | OwnTexture<Frame>;

/** Whether it is drawn by an earlier pass of the plan. */
export function isTarget(input: Input): input is Target {
  return !("resource" in input);
}

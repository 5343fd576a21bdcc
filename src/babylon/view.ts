import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";

/**
 * What becomes of a view's alpha. Babylon always blends into premultiplied colours, but a canvas may be made to show
 * them as straight, and a screenshot's file stores them so.
 */
export type AlphaUse = "premultiplied" | "straight" | "screenshot";

/** What a host is drawing the bloom for. */
export interface View {
  /** Any object that is the same from frame to frame. */
  readonly viewer: object;
  readonly camera: Camera | null;
  /** A later pass does the scene's image processing. */
  readonly toneMappedLater: boolean;
  /** The output is blended over an earlier picture. */
  readonly isOverlay: boolean;
  /** It is known to have been cleared with an opaque colour. */
  readonly isOpaque: boolean;
  /** The output goes through bytes on its way, which end at white. */
  readonly isClipped: boolean;
  /** The colour that the app clears it with, where that is known. */
  readonly clearColor: Color4 | null;
  readonly alphaUse: AlphaUse;
}

/** What a host knows of a linear view as it is about to be cleared. */
export interface ViewToClear {
  /** A later pass tone-maps the view, or the prepass would but for the bloom. */
  hasOtherToneMapper: boolean;
  /** The clear colour was light before there was a bloom, whatever the scene's settings say. */
  isLight: boolean;
  /** No pass comes between the scene and the bloom. */
  keepsAlpha: boolean;
}

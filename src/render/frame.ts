import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Background } from "../math/background.js";
import type { BloomState } from "../settings/types.js";

/** What one view of one frame is drawn from. Hosts refill a single object, so that a frame allocates nothing. */
export interface Frame {
  state: BloomState;
  /** Whose view this is: any object that is the same from frame to frame. */
  viewer: object;
  scene: InternalTexture;
  /** What the bright pass reads: the scene, or the scene drawn again with each mesh's strength. */
  light: InternalTexture;
  /** What `light` has to be multiplied by. */
  gain: number;
  exposure: number;
  /** Materials have tone-mapped already, because the device cannot keep HDR. */
  gammaInput: boolean;
  /** A later pass does the scene's image processing. */
  toneMappedLater: boolean;
  /** The alpha of the view's clear colour; 0 where that is unknown. */
  clearAlpha: number;
  dirt: BaseTexture | null;
  background: Background | null;
}

import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Background } from "../math/background.js";
import type { BloomState } from "../settings/types.js";
import type { RenderEffect } from "./renderEffect.js";
import type { SettingTextures } from "./settingTextures.js";

/** What one view of one frame is drawn from. A single object is refilled, so that a frame allocates nothing. */
export interface Frame {
  state: BloomState;
  /** Those that are on. It is the same array for as long as they are the same. */
  effects: readonly RenderEffect[];
  textures: SettingTextures;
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
  background: Background | null;
}

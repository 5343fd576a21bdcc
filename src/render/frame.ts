import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { Matrix } from "@babylonjs/core/Maths/math.vector.js";
import type { AlphaUse } from "../babylon/view.js";
import type { Background } from "../math/background.js";
import type { DepthDecoding } from "../math/depth.js";
import type { BloomState } from "../settings/types.js";
import type { RenderEffect } from "./renderEffect.js";
import type { SettingTextures } from "./settingTextures.js";

/** A layer that emitters have been drawn into. features/emitters says what each holds. */
export interface DrawnLayer {
  readonly target: RenderTargetWrapper;
  /** What a texel of 1 stands for. */
  readonly unit: number;
  /** It has kept to `maxBrightness` already. */
  readonly isLimited: boolean;
}

/** What one bright pass reads. */
export interface BrightSources {
  /** It reads the emitters' layers, and weighs the scene by `sceneWeight`. */
  usesLayers: boolean;
  sceneWeight: number;
  /** Null where no emitter was drawn. */
  lightLayer: DrawnLayer | null;
  emissionLayer: DrawnLayer | null;
  /** The emission layer is the whole bright pass, just as it is. */
  readsOnlyEmission: boolean;
}

/**
 * What one view of one frame is drawn from. A single object is refilled, so that a frame allocates nothing.
 * Its own sources hold the light of every spread, for the combine and the meter.
 */
export interface Frame extends BrightSources {
  state: BloomState;
  /** Those that are on. It is the same array for as long as they are the same. */
  effects: readonly RenderEffect[];
  textures: SettingTextures;
  /** Whose view this is: any object that is the same from frame to frame. */
  viewer: object;
  camera: Camera | null;
  /** That of the camera. Null where there is none, or no effect is on. */
  projection: Matrix | null;
  /** The seconds that the bloom has run for, and those of the latest frame. */
  time: number;
  frameSeconds: number;
  scene: InternalTexture;
  /** What the view's depth buffer stores. Null where no effect reads it, or the view has none. */
  depth: InternalTexture | null;
  readonly depthDecoding: DepthDecoding;
  /** One texel, for an input that has nothing to show. WebGPU wants every texture bound, read or not. */
  readonly black: InternalTexture;
  /** What the bright pass reads: the scene, which for emitters has to be as it was before any post-process. */
  light: InternalTexture;
  /** What the glow has to be multiplied by. The bright pass only measures with it, which costs nothing. */
  gain: number;
  /** The spreads other than 1 that have any light in the view. */
  readonly spreads: number[];
  /** The sources of the usual spread, and then those of each of `spreads`. */
  readonly sourcesBySpread: BrightSources[];
  meteredLayer: DrawnLayer | null;
  /** Whether any thing, in view or not, holds back the glow on its own pixels. */
  hasReceivers: boolean;
  receiverLayer: DrawnLayer | null;
  /** The scene's exposure, what `exposureCompensation` multiplies that by, and their product. */
  sceneExposure: number;
  compensation: number;
  exposure: number;
  /** An effect adds the stops in `adaptation` to that. */
  adapts: boolean;
  adaptation: InternalTexture;
  /** The output reaches an extended-range canvas with nothing to clip it. */
  showsAboveWhite: boolean;
  /** Materials have tone-mapped already: for `preserveColors`, or because the device cannot keep HDR. */
  gammaInput: boolean;
  /** The output is blended over an earlier picture. */
  isOverlay: boolean;
  /** It is known to have been cleared with an opaque colour. */
  isOpaque: boolean;
  alphaUse: AlphaUse;
  /** A later pass does the scene's image processing. */
  toneMappedLater: boolean;
  /** The alpha of the view's clear colour; 0 where that is unknown. */
  clearAlpha: number;
  background: Background | null;
  /** What the scene's texture was cleared with, where that is known. */
  cleared: Color4 | null;
}

// A small copy of a measured frame, with all that it takes to work out its glow again under other settings.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { BloomCore } from "../../../hosts/core/bloomCore.js";
import { BABYLON_CURVES, type ToneCurve } from "../../../math/toneCurves.js";
import { exposureOf } from "../../../render/backgroundCache.js";
import type { Frame } from "../../../render/frame.js";
import type { Defines } from "../../../render/shaderCache.js";
import { preservesColors } from "../../../render/thresholdUniforms.js";
import { hasGlow } from "../../../render/viewPlans.js";
import type { Rgb } from "../../../settings/specs.js";
import { cloneState } from "../../../settings/state.js";
import type { BloomState } from "../../../settings/types.js";
import type { Highlights } from "./readings.js";

/** The clear colour, which no exposure changes. */
interface Backdrop {
  /** What the scene's texture holds of it. */
  readonly drawn: Rgb;
  /** The light that it shows as. */
  readonly shown: Rgb;
}

export interface Conditions {
  readonly state: BloomState;
  readonly camera: Camera | null;
  readonly sceneExposure: number;
  readonly curve: ToneCurve;
  readonly preservesColors: boolean;
  /** While a bloom has no glow, it does not draw its emitters, so the picture lacks their strengths and emission. */
  readonly lacksEmitters: boolean;
  readonly backdrop: Backdrop | null;
}

/** All light is linear and exposed, so 1 is display white. Each block of the view has one colour in each image. */
export interface FramePicture extends Conditions {
  readonly columns: number;
  readonly rows: number;
  /** The scene's, with the bloom's compensation and metering. */
  readonly exposure: number;
  /** The mean of the bright pass. */
  readonly bright: Float32Array;
  /** The light as the threshold sees it, with the meshes' strengths. */
  readonly weighed: Highlights;
  /** The picture itself. */
  readonly drawn: Highlights;
}

function backdropOf({ background, exposure }: Frame): Backdrop | null {
  if (!background) return null;
  const times = (color: Rgb, factor: number): Rgb => color.map((channel) => channel * factor) as Rgb;
  const drawn = times(background.cleared, background.isAddedByCombine ? 0 : exposure);
  return { drawn, shown: times(background.light, exposure * background.gain) };
}

/** Call while the frame is drawn, because the bloom fills the same object again for its next view. */
export function conditionsOf({ scene, shown }: BloomCore, frame: Frame): Conditions {
  const { state, camera, sceneExposure } = frame;
  const defines: Defines = {};
  exposureOf(scene, defines, !frame.gammaInput);
  const ofScene = BABYLON_CURVES[Number(defines.TONEMAPPING ?? 0)];
  return {
    state: cloneState(state),
    camera,
    sceneExposure,
    curve: state.toneMapping === "auto" || state.toneMapping === "none" ? ofScene : state.toneMapping,
    preservesColors: preservesColors(frame),
    lacksEmitters: shown.demands.hasEmitters && !hasGlow(state),
    backdrop: backdropOf(frame),
  };
}

import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { readWithoutWaiting } from "../../babylon/internals.js";
import { stopsAt } from "../../math/stops.js";
import type { EffectHost } from "../bloomEffect.js";

/** What auto exposure measured in one frame. Light is given as luminance times the scene's exposure. */
export interface ExposureReading {
  /** The stops that auto exposure adds to the scene's exposure. */
  readonly ev: number;
  /**
   * The measured light, which auto exposure brings to a grey of 0.18. It is null if the frame had nothing to measure.
   */
  readonly light: number | null;
  /** The light of the darkest and of the brightest pixels that were measured. It is null if `light` is null. */
  readonly range: readonly [low: number, high: number] | null;
}

export const EFFECT_NAME = "autoExposure";
export const EXPOSURE_HISTORY = "exposure";
/** What each texel of that history holds, in stops. The last three are of the light before any exposure of ours. */
export const EXPOSURE_TEXELS = ["ev", "mean", "low", "high"] as const;

export async function readExposureAsync(host: EffectHost, camera?: Camera): Promise<ExposureReading> {
  // A call from within a frame reads that frame, once WebGPU has submitted it.
  await null;
  const target = host.viewsOf(EFFECT_NAME, camera)[0]?.latest(EXPOSURE_HISTORY);
  if (!target) return { ev: 0, light: null, range: null };
  const bytes = await readWithoutWaiting(host.scene.getEngine(), target);
  if (!bytes) throw new Error("Bloom: this device cannot read the exposure back. That needs WebGL2 or WebGPU.");
  const [ev, mean, low, high] = EXPOSURE_TEXELS.map((_, texel) => stopsAt(bytes, 4 * texel));
  return mean === null
    ? { ev: ev ?? 0, light: null, range: null }
    : { ev: ev!, light: 2 ** mean, range: [2 ** low!, 2 ** high!] };
}

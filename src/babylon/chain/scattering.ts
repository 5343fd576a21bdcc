// With subsurface scattering the prepass has materials write linear light, and tone-maps ahead of the chain unless a
// bloom does that.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { isSameThing } from "../proxies.js";

export function scattersInPrePass(scene: Scene): boolean {
  return Boolean(scene.prePassRenderer?.getEffectConfiguration("SubSurface")?.enabled);
}

/** Of several active cameras, the prepass would tone-map only the first. */
export function prePassWouldToneMap(scene: Scene, camera: Camera): boolean {
  return scattersInPrePass(scene) && isSameThing(scene.activeCameras?.[0] ?? camera, camera);
}

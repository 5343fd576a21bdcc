import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { chainOf } from "../../babylon/internals.js";
import { coreOf } from "../core/bloomControls.js";
import { originalHost } from "../core/originalHost.js";

const placeIn = (camera: Camera, bloom: PostProcess): number => chainOf(camera).map(originalHost).indexOf(bloom);

export const isAttachedTo = (bloom: PostProcess, camera: Camera): boolean => placeIn(camera, bloom) >= 0;

/** Among those of its scene, and of its asset container while that is out of the scene. */
export function attachedCameras(bloom: PostProcess): Camera[] {
  const { scene, links } = coreOf(bloom);
  const cameras = new Set([...scene.cameras, ...(links.things.cameras as readonly Camera[])]);
  return [...cameras].filter((camera) => !camera.rigParent && isAttachedTo(bloom, camera));
}

/** Returns the place that the bloom had in the camera's chain. */
export function detach(bloom: PostProcess, camera: Camera): number {
  const chain = chainOf(camera) as (PostProcess | null)[];
  const place = placeIn(camera, bloom);
  if (place < 0) return place;
  camera.detachPostProcess(chain[place]!);
  // Babylon leaves a null. One in the middle has to stay, since pipelines remember their passes' places.
  if (place === chain.length - 1) chain.pop();
  return place;
}

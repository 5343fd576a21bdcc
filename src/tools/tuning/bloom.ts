// A bloom of either kind, and where it is drawn.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { chainOf } from "../../babylon/internals.js";
import { originalCamera } from "../../babylon/proxies.js";
import { coreOf, type BloomControls } from "../../hosts/core/bloomControls.js";
import { cores } from "../../hosts/core/cores.js";
import { originalHost } from "../../hosts/core/originalHost.js";

/** A bloom of either kind: a `MultiGaussianBloomPostProcess` or a `FrameGraphMultiGaussianBloomTask`. */
export interface Bloom extends BloomControls {
  /** The name that the bloom was made with. */
  readonly name: string;
  /** @hidden */
  readonly uniqueId?: number;
  /** @hidden */
  inspectableCustomProperties?: IInspectable[];
}

export const isBloom = (entity: unknown): entity is Bloom => cores.has(originalHost(entity) as object);

/** @param what As the message names it. */
export function checkBloom(what: string, entity: unknown): void {
  if (!isBloom(entity))
    throw new Error(`Bloom: ${what} must be a MultiGaussianBloomPostProcess or a FrameGraphMultiGaussianBloomTask.`);
}

export function asPostProcess(bloom: Bloom): PostProcess | undefined {
  return "getCamera" in bloom ? (originalHost(bloom) as unknown as PostProcess) : undefined;
}

export function bloomsOf(scene: Scene): Bloom[] {
  return [...(scene.frameGraph?.tasks ?? []), ...scene.postProcesses].filter((entity) => isBloom(entity)) as never;
}

export function activeCamerasOf(scene: Scene): Camera[] {
  const cameras = scene.activeCameras?.length ? scene.activeCameras : scene.activeCamera ? [scene.activeCamera] : [];
  return cameras.map(originalCamera);
}

/** Those that draw the canvas through this bloom. */
export function camerasOf(bloom: Bloom): Camera[] {
  const { scene } = coreOf(bloom);
  const postProcess = asPostProcess(bloom);
  if (postProcess)
    return activeCamerasOf(scene).filter((camera) => chainOf(camera).map(originalHost).includes(postProcess));
  const camera = (bloom as { camera?: Camera | null }).camera ?? scene.frameGraph?.findMainCamera();
  return camera ? [camera] : [];
}

// Findings on whether the bloom is drawn at all.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { LOSSES, works } from "../../../babylon/contracts/capabilities.js";
import { chainOf } from "../../../babylon/internals.js";
import { coreOf } from "../../../hosts/core/bloomControls.js";
import { quote } from "../../../settings/errors.js";
import { activeCamerasOf, asPostProcess, camerasOf, type Bloom } from "../bloom.js";
import { namesOf } from "../format.js";
import type { Finding } from "./findings.js";
import { flip, setting } from "./remedies.js";

function texturesWith(scene: Scene, postProcess: PostProcess): RenderTargetTexture[] {
  return (scene.textures as RenderTargetTexture[]).filter(({ postProcesses }) => postProcesses?.includes(postProcess));
}

function onAnotherCamera(scene: Scene, postProcess: PostProcess): Finding[] {
  const own = scene.cameras.filter((camera) => !camera.rigParent && chainOf(camera).includes(postProcess));
  const isForTexture = (camera: Camera): boolean =>
    (scene.textures as RenderTargetTexture[]).some(
      (each) => each.activeCamera === camera && each.useCameraPostProcesses,
    );
  if (texturesWith(scene, postProcess).length > 0 || own.some(isForTexture)) return [];
  const [active]: (Camera | undefined)[] = activeCamerasOf(scene);
  const where = own.length > 0 ? `The bloom is on the camera ${namesOf(own)}` : "The bloom is on no camera";
  const remedy = active && {
    label: `Attach the bloom to ${quote(active.name)}`,
    apply: () => void (chainOf(active).includes(postProcess) || active.attachPostProcess(postProcess)),
    undo: () => active.detachPostProcess(postProcess),
  };
  const message = `${where}, and the scene ${active ? `is drawn by ${quote(active.name)}` : "has no active camera"}.`;
  return [{ kind: "otherCamera", message, remedy, isNotDrawn: true }];
}

export function whyNotDrawn(bloom: Bloom): Finding[] {
  const { scene, isActive } = coreOf(bloom);
  const postProcess = asPostProcess(bloom);
  const task = bloom as unknown as { disabled: boolean };
  const findings: Finding[] = [];
  const off = (message: string, remedy: Finding["remedy"]): number =>
    findings.push({ kind: "off", message, remedy, isNotDrawn: true });
  if (!works("bloom")) off(`The bloom does not work with this version of Babylon.js. ${LOSSES.bloom}`, undefined);
  if (!isActive) off("The bloom is off.", setting(bloom, "enabled", true, "Turn the bloom on"));
  if (!postProcess) {
    if (task.disabled) off("The bloom's task is disabled.", flip("Enable the task", task, "disabled"));
  } else if (scene.frameGraph) {
    off("A frame graph draws the scene, and ignores post-processes. Use FrameGraphMultiGaussianBloomTask.", undefined);
  } else if (!scene.postProcessesEnabled) {
    off("The scene's post-processes are off.", flip("Turn post-processes on", scene, "postProcessesEnabled"));
  } else if (camerasOf(bloom).length === 0) {
    findings.push(...onAnotherCamera(scene, postProcess));
  }
  return findings;
}

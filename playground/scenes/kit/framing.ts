import type { ArcRotateCamera } from "@babylonjs/core/Cameras/arcRotateCamera.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";

/** Aims the camera, and keeps it within `sway` radians of that view: most scenes are built to be seen from one side. */
export function frame(camera: ArcRotateCamera, position: Vector3, target: Vector3, sway = Infinity): void {
  camera.setTarget(target);
  camera.setPosition(position);
  camera.lowerRadiusLimit = camera.radius * 0.4;
  camera.upperRadiusLimit = camera.radius * (sway === Infinity ? 3 : 1.15);
  if (sway === Infinity) return;
  camera.lowerAlphaLimit = camera.alpha - sway;
  camera.upperAlphaLimit = camera.alpha + sway;
  camera.lowerBetaLimit = camera.beta - sway / 2;
  camera.upperBetaLimit = camera.beta + 0.04;
}

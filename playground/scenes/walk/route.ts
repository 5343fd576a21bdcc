import type { ArcRotateCamera } from "@babylonjs/core/Cameras/arcRotateCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { vec } from "../kit/shapes.js";

const EYE_HEIGHT = 1.65;
/** At equal times: x, the heading in radians, and z. They lead out, round the sculpture, and back. */
const STOPS = [
  vec(-0.9, 0.12, -8.6),
  vec(-0.3, 0.05, -5.2),
  vec(0, 0, -1.6),
  vec(0.7, -0.1, 3.4),
  vec(4, -1.1, 8),
  vec(2.4, -2.75, 14.2),
  vec(-3, -3.75, 11.5),
  vec(-0.8, -3.3, 4.8),
  vec(0, -3.14, -0.6),
  vec(0.8, -3.9, -5.6),
];

/** Each lap turns the walker once around. */
function stopAt(index: number): Vector3 {
  const laps = Math.floor(index / STOPS.length);
  return STOPS[index - laps * STOPS.length].subtract(vec(0, 2 * Math.PI * laps, 0));
}

/** Puts the camera on a walker, so that dragging turns its head. Returns the function that moves it, in laps. */
export function addWalker(camera: ArcRotateCamera): (laps: number) => void {
  const walker = new TransformNode("walker", camera.getScene());
  const radius = 0.05;
  Object.assign(camera, { parent: walker, alpha: -Math.PI / 2, beta: Math.PI / 2 + 0.05, fov: 0.95 });
  Object.assign(camera, { radius, lowerRadiusLimit: radius, upperRadiusLimit: radius });
  let posedFor = NaN;
  return (laps) => {
    // Any pose counts as a move of the camera, after which a paused page draws again.
    if (laps === posedFor) return;
    posedFor = laps;
    const index = Math.floor(laps * STOPS.length);
    const [before, from, to, after] = [-1, 0, 1, 2].map((offset) => stopAt(index + offset));
    const { x, y: heading, z } = Vector3.CatmullRom(before, from, to, after, laps * STOPS.length - index);
    walker.position.set(x, EYE_HEIGHT, z);
    walker.rotation.y = heading;
    walker.computeWorldMatrix(true);
  };
}

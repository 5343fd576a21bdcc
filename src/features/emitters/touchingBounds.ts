import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";

/** Eight steps of a 24-bit depth. */
const DEPTH_ROUNDING = 2 ** -21;
/** Of the distance. Vertices are snapped to a fraction of a pixel, which tilts a face's depth. */
const VERTEX_ROUNDING = 1e-3;
/** Any more are merged into the last, which keeps the search short. */
const MOST_BOXES = 256;

/** How far apart two surfaces can be, at a distance from the camera, and still get the same depth. */
export function depthSlackAt(distance: number, { mode, minZ, maxZ }: Camera): number {
  const perDepth = mode === Constants.ORTHOGRAPHIC_CAMERA ? maxZ - minZ : (distance * distance) / minZ;
  return distance * VERTEX_ROUNDING + Math.abs(perDepth) * DEPTH_ROUNDING;
}

/**
 * The bounds of some solid emitters. Where another solid has the very same depth, the one that is drawn later shows,
 * and the depth buffer cannot tell which that was. Only solids that come this close can do that.
 */
export class TouchingBounds {
  /** For each box, its least x, y and z, and then its greatest. */
  readonly #boxes = new Float64Array(6 * MOST_BOXES);
  #count = 0;

  public clear(): void {
    this.#count = 0;
  }

  public add(mesh: AbstractMesh, camera: Camera): void {
    // A sky's bounds hold the whole scene.
    if (mesh.infiniteDistance) return;
    const { boundingBox, boundingSphere } = mesh.getBoundingInfo();
    const distance = Vector3.Distance(boundingSphere.centerWorld, camera.globalPosition) + boundingSphere.radiusWorld;
    const slack = depthSlackAt(distance, camera);
    const boxes = this.#boxes;
    if (this.#count < MOST_BOXES) {
      const start = 6 * this.#count++;
      boxes.fill(Infinity, start, start + 3).fill(-Infinity, start + 3, start + 6);
    }
    const at = 6 * (this.#count - 1);
    const { minimumWorld: low, maximumWorld: high } = boundingBox;
    boxes[at] = Math.min(boxes[at], low.x - slack);
    boxes[at + 1] = Math.min(boxes[at + 1], low.y - slack);
    boxes[at + 2] = Math.min(boxes[at + 2], low.z - slack);
    boxes[at + 3] = Math.max(boxes[at + 3], high.x + slack);
    boxes[at + 4] = Math.max(boxes[at + 4], high.y + slack);
    boxes[at + 5] = Math.max(boxes[at + 5], high.z + slack);
  }

  public touches(mesh: AbstractMesh): boolean {
    if (this.#count === 0) return false;
    const boxes = this.#boxes;
    const { minimumWorld: low, maximumWorld: high } = mesh.getBoundingInfo().boundingBox;
    for (let at = 0; at < 6 * this.#count; at += 6) {
      if (high.x < boxes[at] || high.y < boxes[at + 1] || high.z < boxes[at + 2]) continue;
      if (low.x <= boxes[at + 3] && low.y <= boxes[at + 4] && low.z <= boxes[at + 5]) return true;
    }
    return false;
  }
}

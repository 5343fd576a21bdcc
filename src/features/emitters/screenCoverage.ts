import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Matrix } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.js";
import { depthSlackAt } from "./touchingBounds.js";

const CELLS = 32;
/** Of the view's half width. Lines, edges and jittered samples reach a little beyond a mesh's bounds. */
const MARGIN = 0.02;

const cellOf = (coordinate: number): number =>
  Math.min(Math.max(Math.floor((coordinate + 1) * 0.5 * CELLS), 0), CELLS - 1);

function outlineWidthOf(mesh: AbstractMesh): number {
  const { renderOutline, outlineWidth } = mesh.isAnInstance ? (mesh as InstancedMesh).sourceMesh : mesh;
  if (!renderOutline) return 0;
  const { x, y, z } = mesh.absoluteScaling;
  return Math.abs(outlineWidth) * Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
}

/**
 * Where on the screen, and how far away, some emitters may be. It spares the draws of what cannot hide any.
 * In place of a mesh, null stands for something that may be anywhere.
 */
export class ScreenCoverage {
  public isEmpty = true;
  /** For each cell, the view depth of the farthest emitter. */
  readonly #farthest = new Float32Array(CELLS * CELLS);
  /** The latest mesh's: left, right, bottom and top cell, then its least and greatest depth. */
  readonly #box = new Float64Array(6);
  #viewProjection: ArrayLike<number> = [];
  #camera: Camera | null = null;

  public reset(viewProjection: Matrix, camera: Camera | null): void {
    this.#viewProjection = viewProjection.m;
    this.#camera = camera;
    this.#farthest.fill(-Infinity);
    this.isEmpty = true;
  }

  public copyFrom(other: ScreenCoverage): void {
    this.#farthest.set(other.#farthest);
    this.isEmpty = other.isEmpty;
  }

  /** With `ignoresDepth`, it can be covered by a farther thing too. */
  public add(mesh: AbstractMesh | null, ignoresDepth: boolean): void {
    const box = this.#measure(mesh);
    if (ignoresDepth) box[5] = Infinity;
    const farthest = this.#farthest;
    this.isEmpty = false;
    for (let y = box[2]; y <= box[3]; y++) {
      for (let at = y * CELLS + box[0]; at <= y * CELLS + box[1]; at++) farthest[at] = Math.max(farthest[at], box[5]);
    }
  }

  /** Once the depth buffer has been cleared, anything is drawn over the emitters so far, however far away it is. */
  public forgetDepths(): void {
    if (this.isEmpty) return;
    const farthest = this.#farthest;
    for (let at = 0; at < farthest.length; at++) if (farthest[at] > -Infinity) farthest[at] = Infinity;
  }

  /** With `ignoresDepth`, also if it lies behind them. */
  public mayHide(mesh: AbstractMesh | null, ignoresDepth: boolean): boolean {
    if (this.isEmpty) return false;
    const box = this.#measure(mesh);
    const nearest = ignoresDepth ? -Number.MAX_VALUE : box[4];
    for (let y = box[2]; y <= box[3]; y++) {
      for (let at = y * CELLS + box[0]; at <= y * CELLS + box[1]; at++) if (this.#farthest[at] >= nearest) return true;
    }
    return false;
  }

  #measure(mesh: AbstractMesh | null): Float64Array {
    const box = this.#box;
    const m = this.#viewProjection;
    const bounds = mesh?.getBoundingInfo().boundingBox;
    const outline = mesh ? outlineWidthOf(mesh) : 0;
    let isBounded = bounds !== undefined;
    box[0] = box[2] = box[4] = Infinity;
    box[1] = box[3] = box[5] = -Infinity;
    for (let corner = 0; isBounded && corner < 8; corner++) {
      const { minimumWorld: low, maximumWorld: high } = bounds!;
      const x = corner & 1 ? high.x + outline : low.x - outline;
      const y = corner & 2 ? high.y + outline : low.y - outline;
      const z = corner & 4 ? high.z + outline : low.z - outline;
      // It is 1 for an orthographic camera, under which everything then counts as equally far.
      const depth = x * m[3] + y * m[7] + z * m[11] + m[15];
      const across = (x * m[0] + y * m[4] + z * m[8] + m[12]) / depth;
      const up = (x * m[1] + y * m[5] + z * m[9] + m[13]) / depth;
      isBounded = depth > 0 && !Number.isNaN(across + up);
      box[0] = Math.min(box[0], across);
      box[1] = Math.max(box[1], across);
      box[2] = Math.min(box[2], up);
      box[3] = Math.max(box[3], up);
      box[4] = Math.min(box[4], depth);
      box[5] = Math.max(box[5], depth);
    }
    for (let side = 0; side < 4; side++) {
      const outwards = side % 2 ? 1 : -1;
      box[side] = cellOf(isBounded ? box[side] + outwards * MARGIN : outwards);
    }
    box[4] = isBounded ? Math.max(box[4] - depthSlackAt(box[4], this.#camera!), 0) : 0;
    if (!isBounded) box[5] = Infinity;
    return box;
  }
}

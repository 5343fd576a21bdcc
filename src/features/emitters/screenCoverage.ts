import type { Matrix } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";

const CELLS = 32;
/** Of the view's half width. Points, lines and outlines reach a little beyond their bounds. */
const MARGIN = 0.02;

const cellOf = (coordinate: number): number =>
  Math.min(Math.max(Math.floor((coordinate + 1) * 0.5 * CELLS), 0), CELLS - 1);

/** Bones, morphs and shaders move vertices out of a mesh's bounds. Its owner says so by turning culling off. */
const leavesItsBounds = (mesh: AbstractMesh): boolean =>
  Boolean(mesh.skeleton || mesh.morphTargetManager || mesh.bakedVertexAnimationManager) ||
  mesh.alwaysSelectAsActiveMesh ||
  mesh.doNotSyncBoundingInfo;

/** Where on the screen, and how far away, a view's emitters may be. It spares the draws of what cannot hide any. */
export class ScreenCoverage {
  public isEmpty = true;
  /** For each cell, the view depth of the farthest emitter. */
  readonly #farthest = new Float32Array(CELLS * CELLS);
  /** The latest mesh's: left, right, bottom and top cell, then its least and greatest depth. */
  readonly #box = new Float64Array(6);
  #viewProjection: ArrayLike<number> = [];

  public reset(viewProjection: Matrix): void {
    this.#viewProjection = viewProjection.m;
    this.#farthest.fill(-Infinity);
    this.isEmpty = true;
  }

  /** Null stands for something with no bounds. What is transparent can be covered by a farther thing, drawn later. */
  public add(mesh: AbstractMesh | null, isTransparent: boolean): void {
    const box = this.#measure(mesh);
    if (isTransparent) box[5] = Infinity;
    const farthest = this.#farthest;
    this.isEmpty = false;
    for (let y = box[2]; y <= box[3]; y++) {
      for (let at = y * CELLS + box[0]; at <= y * CELLS + box[1]; at++) farthest[at] = Math.max(farthest[at], box[5]);
    }
  }

  /** A later rendering group is drawn over the emitters so far, however far away it is. */
  public forgetDepths(): void {
    const farthest = this.#farthest;
    for (let at = 0; at < farthest.length; at++) if (farthest[at] > -Infinity) farthest[at] = Infinity;
  }

  /** With `ignoresDepth`, also if it lies behind them. */
  public mayHide(mesh: AbstractMesh, ignoresDepth: boolean): boolean {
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
    const corners = mesh && !leavesItsBounds(mesh) ? mesh.getBoundingInfo().boundingBox.vectorsWorld : null;
    let isBounded = corners !== null;
    box[0] = box[2] = box[4] = Infinity;
    box[1] = box[3] = box[5] = -Infinity;
    for (let i = 0; isBounded && i < 8; i++) {
      const { x, y, z } = corners![i];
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
    // Surfaces in one plane can be drawn in either order.
    box[4] = isBounded ? box[4] * 0.999 : 0;
    if (!isBounded) box[5] = Infinity;
    return box;
  }
}

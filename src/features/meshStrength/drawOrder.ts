import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { SmartArray } from "@babylonjs/core/Misc/smartArray.js";

type Order = (a: SubMesh, b: SubMesh, eye: Vector3) => number;

const distance = (subMesh: SubMesh, eye: Vector3): number =>
  Vector3.DistanceSquared(subMesh.getBoundingInfo().boundingSphere.centerWorld, eye);

/** Babylon's order for what is transparent. */
export const farthestFirst: Order = (a, b, eye) =>
  a.getMesh().alphaIndex - b.getMesh().alphaIndex || distance(b, eye) - distance(a, eye);

/** A binary insertion sort is stable, as Babylon's is, and allocates nothing. */
export function sortDraws({ data, length }: SmartArray<SubMesh>, order: Order, eye: Vector3): void {
  for (let next = 1; next < length; next++) {
    const subMesh = data[next];
    let place = 0;
    for (let end = next; place < end;) {
      const middle = (place + end) >> 1;
      if (order(data[middle], subMesh, eye) > 0) end = middle;
      else place = middle + 1;
    }
    for (let i = next; i > place; i--) data[i] = data[i - 1];
    data[place] = subMesh;
  }
}

import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { SmartArray } from "@babylonjs/core/Misc/smartArray.js";

const distance = (subMesh: SubMesh, eye: Vector3): number => Vector3.DistanceSquared(subMesh.getBoundingInfo().boundingSphere.centerWorld, eye);
const comesAfter = (a: SubMesh, b: SubMesh, eye: Vector3): boolean => (a.getMesh().alphaIndex - b.getMesh().alphaIndex || distance(b, eye) - distance(a, eye)) > 0;

/** Babylon's order for what is transparent. A binary insertion sort is stable, as theirs is, and allocates nothing. */
export function sortFarthestFirst({ data, length }: SmartArray<SubMesh>, eye: Vector3): void {
  for (let next = 1; next < length; next++) {
    const subMesh = data[next];
    let place = 0;
    for (let end = next; place < end; ) {
      const middle = (place + end) >> 1;
      if (comesAfter(data[middle], subMesh, eye)) end = middle;
      else place = middle + 1;
    }
    for (let i = next; i > place; i--) data[i] = data[i - 1];
    data[place] = subMesh;
  }
}

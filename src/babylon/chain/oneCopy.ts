// A page may hold two copies of the package. Each would take the other's views for plain ones, and undo its work.
import type { Scene } from "@babylonjs/core/scene.js";

/** Every copy has this same key, and a value of its own. */
const OWNER = Symbol.for("babylonjs-multi-gaussian-bloom owner");
const THIS_COPY = Symbol("this copy");

export function checkNoOtherCopy(scene: Scene): void {
  if ((Reflect.get(scene, OWNER) ?? THIS_COPY) === THIS_COPY) return;
  throw new Error(
    "Bloom: this scene has a bloom from another copy of babylonjs-multi-gaussian-bloom, and two copies cannot share a " +
      "scene. Load the package only once: `npm ls babylonjs-multi-gaussian-bloom` lists the copies, and a script tag is one too.",
  );
}

export function claimScene(scene: Scene): void {
  Object.defineProperty(scene, OWNER, { value: THIS_COPY, configurable: true });
}

export function releaseScene(scene: Scene): void {
  Reflect.deleteProperty(scene, OWNER);
}

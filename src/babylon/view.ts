import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";

/** What a host is drawing the bloom for. */
export interface View {
  /** Any object that is the same from frame to frame. */
  readonly viewer: object;
  readonly camera: Camera | null;
  /** What it shows, if not the scene's active meshes. */
  readonly meshes: readonly AbstractMesh[] | null;
  /** A later pass does the scene's image processing. */
  readonly toneMappedLater: boolean;
}

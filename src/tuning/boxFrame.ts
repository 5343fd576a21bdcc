// Babylon's frame that sizes and turns a box, made to keep pace with the pointer.
import type { PointerDragBehavior } from "@babylonjs/core/Behaviors/Meshes/pointerDragBehavior.js";
import { BoundingBoxGizmo } from "@babylonjs/core/Gizmos/boundingBoxGizmo.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { UtilityLayerRenderer } from "@babylonjs/core/Rendering/utilityLayerRenderer.js";

export interface DragListener {
  start(): void;
  /** The cube has its new shape. */
  moved(): void;
  end(): void;
}

/** For a cube of size 1 that has no parent. The caller attaches it. */
export function createBoxFrame(cube: Mesh, layer: UtilityLayerRenderer, listener: DragListener): BoundingBoxGizmo {
  const frame = new BoundingBoxGizmo(Color3.FromHexString("#ffb859"), layer);
  Object.assign(frame, { fixedDragMeshScreenSize: true, scaleDragSpeed: 1 });

  const sizeAtStart = Vector3.One();
  frame.onDragStartObservable.add(({ dragAxis }) => {
    sizeAtStart.copyFrom(cube.scaling);
    // From a distance along the handle's axis, which for a corner is a diagonal, to a share of each side.
    frame.axisFactor = Vector3.One().divide(sizeAtStart.scale(dragAxis.length()));
    listener.start();
  });
  // Babylon multiplies a move by the length of the drag's scale over the box's diagonal, so a thin box would run away.
  const undoBabylonsFactor = (move: { dragDistance: number }): void => {
    frame.updateBoundingBox();
    move.dragDistance *= cube.scaling.length() / cube.scaling.divide(sizeAtStart).length();
  };
  for (const handle of frame.getScaleBoxes()) {
    const behavior = handle.getBehaviorByName("PointerDrag") as PointerDragBehavior;
    behavior.onDragObservable.add(undoBabylonsFactor, undefined, true);
  }

  // These come before the move is made.
  for (const onMove of [frame.onScaleBoxDragObservable, frame.onRotationSphereDragObservable])
    onMove.add(() => queueMicrotask(() => listener.moved()));
  for (const onEnd of [frame.onScaleBoxDragEndObservable, frame.onRotationSphereDragEndObservable])
    onEnd.add(() => {
      listener.end();
      // Only this makes it forget the drag's scale, by which it would measure the next one.
      frame.attachedMesh = cube;
    });
  return frame;
}

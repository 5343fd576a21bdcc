import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Matrix } from "@babylonjs/core/Maths/math.vector.js";
import type { EffectFrame, ViewState } from "../../render/renderEffect.js";

const lensNow = new Matrix();
const between = new Matrix();

/** From the camera's own space to (clip x, clip y, distance, 1). Unlike a projection, it stays precise far away. */
function lensOf(camera: Camera, { m }: Matrix, result: Matrix): void {
  const forward = camera.getScene().useRightHandedSystem ? -1 : 1;
  Matrix.FromValuesToRef(m[0], m[1], 0, 0, m[4], m[5], 0, 0, m[8], m[9], forward, 0, m[12], m[13], 0, 1, result);
}

/** How a view's camera has moved since its last frame. shaders/glsl/persistence/motion.glsl applies it. */
export class CameraMotion implements ViewState {
  /** From this frame's (clip x, clip y, distance, 1) to the last frame's. */
  public readonly toLastFrame = Matrix.Identity();
  /** Clip space's w is the first of these, plus the second times the distance. */
  public readonly perspective = [1, 0];
  readonly #lastView = new Matrix();
  readonly #lastLens = new Matrix();
  #lastCamera: Camera | null = null;

  public beginFrame(frame: EffectFrame): void {
    const camera = frame.settings.persistenceSpace === "world" ? frame.camera : null;
    const { toLastFrame, perspective } = this;
    const slope = camera ? Math.abs(frame.projection!.m[11]) : 0;
    // Another camera, or another kind of projection, is a cut.
    if (camera !== this.#lastCamera || slope !== perspective[1]) frame.forgetHistory();
    this.#lastCamera = camera;
    perspective[0] = camera ? frame.projection!.m[15] : 1;
    perspective[1] = slope;
    Matrix.IdentityToRef(toLastFrame);
    if (!camera) return;

    const view = camera.getViewMatrix();
    lensOf(camera, frame.projection!, lensNow);
    // Far from the origin, rounding would make a camera that stands still seem to drift.
    if (view.equals(this.#lastView)) Matrix.IdentityToRef(between);
    else view.invertToRef(between).multiplyToRef(this.#lastView, between);
    lensNow.invertToRef(toLastFrame).multiplyToRef(between, toLastFrame).multiplyToRef(this.#lastLens, toLastFrame);
    if (!Number.isFinite(toLastFrame.determinant())) frame.forgetHistory();
    this.#lastView.copyFrom(view);
    this.#lastLens.copyFrom(lensNow);
  }
}

import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { hasPlainDepth, staysInBounds } from "../../babylon/secondDraw/bounds.js";
import type { BufferUse } from "../../babylon/secondDraw/bufferUse.js";
import type { DrawState } from "../../babylon/secondDraw/drawState.js";
import { ScreenCoverage } from "./screenCoverage.js";
import { TouchingBounds } from "./touchingBounds.js";

/** One sub-mesh's draw, for all of its instances. */
export interface Surface {
  mesh: Mesh;
  material: Material;
  readonly use: BufferUse;
  enablesAlphaMode: boolean;
  /** What its draw has inherited. A draw that is logged keeps this object, and leaves another in its place. */
  state: DrawState;
}

/** Tells which of a view's draws may change the emitters before them in a way that the depth buffer will not show. */
export class Occluders {
  /** Every emitter so far. */
  readonly #all = new ScreenCoverage();
  /** Those that a nearer solid would not hide by its depth: they are in their layer already, or wrote no depth. */
  readonly #exposed = new ScreenCoverage();
  /** The solid ones that have yet to be drawn again. */
  readonly #waiting = new TouchingBounds();
  #camera!: Camera;
  /** A snapshot goes on being replayed as the camera moves. */
  #isSnapshot = false;

  public get hasEmitters(): boolean {
    return !this.#all.isEmpty;
  }

  public beginView(camera: Camera): void {
    const viewProjection = camera.getScene().getTransformMatrix();
    this.#camera = camera;
    this.#isSnapshot = camera.getEngine().snapshotRendering;
    this.#all.reset(viewProjection, camera);
    this.#exposed.reset(viewProjection, camera);
    this.#waiting.clear();
  }

  /** @param instance The surface's mesh, or one of its instances. */
  public addEmitter(surface: Surface, instance: AbstractMesh): void {
    const { material, use } = surface;
    const bounded = this.#bounded(surface, instance);
    this.#all.add(bounded, !use.isSolid || !hasPlainDepth(material));
    if (use.isSolid) this.#waiting.add(instance, this.#camera);
    else this.#exposed.add(bounded, true);
  }

  public addParticles(): void {
    this.#all.add(null, true);
    this.#exposed.add(null, true);
  }

  public mayHide(surface: Surface, instance: AbstractMesh): boolean {
    if (this.#all.isEmpty) return false;
    const { mesh, material, use } = surface;
    const ignoresDepth = !use.hasUsualDepthTest || use.isUnknown || !hasPlainDepth(material);
    // An offset takes a surface's depth away from where the surface is, and an outline's colour writes none.
    const tiesOnlyByTouch = use.isSolid && !material.zOffset && !material.zOffsetUnits && !mesh.renderOutline;
    if (tiesOnlyByTouch && this.#waiting.touches(instance)) return true;
    const coverage = tiesOnlyByTouch ? this.#exposed : this.#all;
    return !coverage.isEmpty && coverage.mayHide(this.#bounded(surface, instance), ignoresDepth);
  }

  /** Call when all emitters so far are in their layers. */
  public settle(): void {
    this.#exposed.copyFrom(this.#all);
    this.#waiting.clear();
  }

  /** Call when the depth buffer may no longer hold the emitters' depths, or anything nearer. */
  public forgetDepths(): void {
    this.#all.forgetDepths();
    this.#exposed.forgetDepths();
  }

  public staysInBounds({ mesh, material }: Surface): boolean {
    return !this.#isSnapshot && staysInBounds(mesh, material);
  }

  #bounded(surface: Surface, instance: AbstractMesh): AbstractMesh | null {
    return this.staysInBounds(surface) ? instance : null;
  }
}

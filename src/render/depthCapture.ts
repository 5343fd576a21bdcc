import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { boundTarget } from "../babylon/internals.js";
import { readableDepthOf } from "../babylon/sceneDepth.js";
import { subMeshesOf, type DrawnGroup } from "../babylon/secondDraw/drawnGroup.js";
import { InterruptedTarget } from "../babylon/secondDraw/sharedDepth.js";
import { mergeDepth } from "../generated/coreShaders.js";
import { decodeProjection } from "../math/depth.js";
import { defineShader } from "../plan/shader.js";
import { DepthCopies } from "./depthCopies.js";
import type { Frame } from "./frame.js";
import { PassRunner, type PassDraw } from "./passRunner.js";

export const MERGE_DEPTH = defineShader<"source", "skippedDepth">({ name: "mergeDepth", source: mergeDepth });
const NO_DEPTH_SKIPPED = -1;

/** Where a view's scene was drawn, and how. */
interface DepthSource {
  target: RenderTargetWrapper | null;
  camera: Camera | null;
  isLogarithmic: boolean;
}

function hasLogarithmicDepth(drawn: DrawnGroup): boolean {
  const subMeshes = subMeshesOf(drawn, "opaque");
  for (let i = 0; subMeshes && i < subMeshes.length; i++)
    if (subMeshes.data[i].getMaterial()?.useLogarithmicDepth) return true;
  return false;
}

/**
 * Takes a view's depth from the buffer that the scene was drawn with, so nothing is drawn twice. Babylon clears that
 * buffer before each rendering group, so the depth of all groups but the last is first laid into a copy.
 */
export class DepthCapture {
  readonly #scene: Scene;
  readonly #runner: PassRunner;
  /** What single buffers are copied into, and what several are merged in. */
  readonly #copies: DepthCopies;
  readonly #merges: DepthCopies;
  readonly #interrupted: InterruptedTarget;
  readonly #mergeUniforms = { skippedDepth: NO_DEPTH_SKIPPED };
  readonly #mergeDraw: PassDraw = { shader: MERGE_DEPTH, target: null, uniforms: this.#mergeUniforms };
  /** Of the view that is being drawn. */
  readonly #source: DepthSource = { target: null, camera: null, isLogarithmic: false };
  /** By viewer. A WebGPU snapshot replays a view without telling of its rendering groups. */
  readonly #lastSources = new WeakMap<object, DepthSource>();
  #group: DrawnGroup | null = null;
  #merged: InternalTexture | null = null;
  #hasUnmergedGroup = false;

  public constructor(scene: Scene) {
    const engine = scene.getEngine();
    this.#scene = scene;
    this.#runner = new PassRunner(scene, "bloom depth");
    this.#copies = new DepthCopies(engine);
    this.#merges = new DepthCopies(engine);
    this.#interrupted = new InterruptedTarget(engine);
  }

  /** Call while the view's own target is bound. */
  public beforeGroup(drawn: DrawnGroup): void {
    const target = boundTarget(this.#runner.engine);
    // What glass refracts is no part of the view's depth.
    if (drawn.refraction || !target) return;
    this.#group = drawn;
    this.#source.target = target;
    this.#source.camera = drawn.camera;
    this.#source.isLogarithmic ||= hasLogarithmicDepth(drawn);
    this.#hasUnmergedGroup = true;
  }

  public afterGroup(): void {
    const drawn = this.#group;
    this.#group = null;
    // A snapshot would not replay the merge.
    if (!drawn || this.#runner.engine.snapshotRendering) return;
    // A frame graph may give the buffer to another task before the bloom's.
    const lastsUntilBloom = drawn.isLast && !this.#scene.frameGraph;
    if (lastsUntilBloom) return;
    this.#interrupted.interrupt(drawn.fillsTarget);
    try {
      this.#mergeGroup(this.#source.target!);
    } finally {
      this.#interrupted.resume();
      this.#scene.resetCachedMaterial();
    }
  }

  /** Gives the frame the depth of the view that was just drawn, if it has any. It may leave another target bound. */
  public finishView(frame: Frame): void {
    const { engine } = this.#runner;
    const { target, camera, isLogarithmic } = this.#sourceOf(frame.viewer);
    if (this.#merged && this.#hasUnmergedGroup) this.#mergeGroup(target!);
    frame.depth = this.#merged ?? (target?.texture ? readableDepthOf(engine, target, this.#copies.provide) : null);
    if (!frame.depth || !camera || !frame.projection) return;
    const projection = frame.projection.m;
    decodeProjection(frame.depthDecoding, projection, engine.isNDCHalfZRange, this.#scene.useRightHandedSystem);
    if (isLogarithmic) frame.depthDecoding.octaves = Math.log2(camera.maxZ + 1);
  }

  /** Call after each view, whether its depth was used or not. */
  public forgetView(): void {
    this.#source.target = this.#source.camera = this.#group = this.#merged = null;
    this.#source.isLogarithmic = this.#hasUnmergedGroup = false;
  }

  public endFrame(): void {
    this.forgetView();
    this.#runner.endFrame();
    this.#copies.endFrame();
    this.#merges.endFrame();
  }

  public dispose(): void {
    this.#runner.dispose();
    this.#copies.dispose();
    this.#merges.dispose();
  }

  #sourceOf(viewer: object): DepthSource {
    const source = this.#source;
    if (!this.#runner.engine.snapshotRendering) return source;
    if (!this.#lastSources.has(viewer)) this.#lastSources.set(viewer, { ...source });
    const last = this.#lastSources.get(viewer)!;
    return source.target ? Object.assign(last, source) : last;
  }

  #mergeGroup(target: RenderTargetWrapper): void {
    const { engine } = this.#runner;
    const draw = this.#mergeDraw;
    this.#hasUnmergedGroup = false;
    draw.source = readableDepthOf(engine, target, this.#copies.provide);
    if (!draw.source) return;
    const clearedDepth = engine.useReverseDepthBuffer ? 0 : 1;
    this.#mergeUniforms.skippedDepth = this.#merged ? clearedDepth : NO_DEPTH_SKIPPED;
    draw.target = this.#merges.provide(target.width, target.height, Constants.TEXTUREFORMAT_R);
    if (this.#runner.draw(draw)) this.#merged = draw.target.texture;
  }
}

// A thing glows exactly where the picture shows it. So the second draw repeats the picture's own draws, in their order,
// with their own vertex shaders, against the picture's own depth and stencil. It needs no bias, and writes to neither.
//
// That is exact as long as each depth was written along with an opaque colour, by the usual test, and the stencil has
// not changed under a draw that reads it. Most rendering groups are like that, and are drawn again once, as they end.
// Before any draw that would break those conditions, the second draw catches up with the picture.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { ParticleSystem } from "@babylonjs/core/Particles/particleSystem.js";
import type { EdgesRenderer } from "@babylonjs/core/Rendering/edgesRenderer.js";
import type { SpriteManager } from "@babylonjs/core/Sprites/spriteManager.js";
import { works } from "../../babylon/contracts/capabilities.js";
import { boundTarget } from "../../babylon/internals.js";
import { BufferUse } from "../../babylon/secondDraw/bufferUse.js";
import {
  particlesOf,
  showsParticles,
  sortTransparent,
  spritesOf,
  type DrawnGroup,
} from "../../babylon/secondDraw/drawnGroup.js";
import { keepMaterialOf } from "../../babylon/secondDraw/meshData.js";
import type { FirstDrawListener } from "../../babylon/secondDraw/firstDraw.js";
import type { Draw } from "./draw.js";
import type { DrawLog } from "./drawLog.js";
import type { Surface } from "./occluders.js";

/** Logs a rendering group's draws as they happen, and says when the log has to be drawn. */
export class DrawFollower implements FirstDrawListener {
  readonly #engine: AbstractEngine;
  readonly #log: DrawLog;
  readonly #drawLog: () => void;
  readonly #surface = { use: new BufferUse() } as Surface;
  /** Order-independent transparency draws these into targets of its own. */
  readonly #peeled = new Set<SubMesh>();
  readonly #edges = new Set<EdgesRenderer>();
  #drawn: DrawnGroup | null = null;
  #target: RenderTargetWrapper | null = null;
  #logReadsStencil = false;
  /** The draw that is being made, if it is logged and has an outline. */
  #outlined: Draw | null = null;

  public constructor(engine: AbstractEngine, log: DrawLog, drawLog: () => void) {
    this.#engine = engine;
    this.#log = log;
    this.#drawLog = drawLog;
  }

  /** @param target The view's. */
  public beginGroup(drawn: DrawnGroup, target: RenderTargetWrapper): void {
    this.#drawn = drawn;
    this.#target = target;
    this.#logReadsStencil = false;
  }

  /** Logs what is left. */
  public finishGroup(): void {
    if (this.#drawn && this.#peeled.size > 0) this.#addPeeled();
    if (this.#drawn) this.#edges.forEach(this.#addEdges);
    this.stop();
  }

  public stop(): void {
    this.#drawn = this.#target = this.#outlined = null;
    this.#surface.mesh = this.#surface.material = null as never;
    if (this.#peeled.size > 0) this.#peeled.clear();
    if (this.#edges.size > 0) this.#edges.clear();
  }

  public beforeMesh(subMesh: SubMesh): void {
    this.#outlined = null;
    if (!this.#drawn) return;
    if (!this.#isInView()) return void (this.#drawn.peels && this.#peeled.add(subMesh));
    if (!this.#read(subMesh)) return;
    const { mesh, use } = this.#surface;
    const log = this.#log;
    if (log.length > 0 && this.#wouldSpoilLog() && log.mayOverlap(subMesh, this.#surface)) this.#catchUpIn(subMesh);
    if (mesh.edgesRenderer?.isEnabled) this.#edges.add(mesh.edgesRenderer);
    const draw = use.writesColor || use.isUnknown || mesh.renderOutline ? log.addSubMesh(subMesh, this.#surface) : null;
    if (use.writesDepth && !use.hasUsualDepthTest) log.occluders.forgetDepths();
    if (draw) this.#afterLogging(draw);
  }

  /**
   * An outline ends by writing the depth of a hull, which lies in front of its mesh. That hull stands for both in the
   * second draw, unless the mesh emits, or the outline's colour was drawn with other faces of the hull.
   */
  public afterMesh(subMesh: SubMesh): void {
    const draw = this.#outlined;
    this.#outlined = null;
    if (draw && this.#isInView() && (draw.isEmitter || !draw.state.cullsAs(this.#engine))) this.#catchUpIn(subMesh);
  }

  /** A sprite writes its depth even where its colour is translucent. */
  public beforeSprites(): void {
    if (!this.#followsSystems()) return;
    const { data, length } = spritesOf(this.#drawn!.group);
    for (let i = 0; i < length; i++) if (!(data[i] as SpriteManager).disableDepthWrite) this.#catchUp();
  }

  public afterSprites(): void {
    if (!this.#followsSystems()) return;
    const { group, camera } = this.#drawn!;
    const { data, length } = spritesOf(group);
    for (let i = 0; i < length; i++) if (data[i].layerMask & camera.layerMask) this.#log.addOccluder(data[i]);
  }

  public beforeParticles(): void {
    if (!this.#followsSystems()) return;
    const { data, length } = particlesOf(this.#drawn!.group);
    for (let i = 0; i < length; i++) if ((data[i] as ParticleSystem).forceDepthWrite) this.#catchUp();
  }

  public afterParticles(): void {
    if (!this.#followsSystems()) return;
    const { data, length } = particlesOf(this.#drawn!.group);
    for (let i = 0; i < length; i++) if (showsParticles(this.#drawn!, data[i])) this.#log.addParticles(data[i]);
  }

  public beforeClear(): void {
    if (!this.#isInView()) return;
    this.#catchUp();
    this.#log.occluders.forgetDepths();
  }

  #isInView(): boolean {
    return this.#drawn !== null && boundTarget(this.#engine) === this.#target;
  }

  #followsSystems(): boolean {
    return this.#isInView() && works("secondDrawOfParticles");
  }

  #read(subMesh: SubMesh): boolean {
    const surface = this.#surface;
    const material = subMesh.getMaterial();
    if (!material) return false;
    surface.mesh = subMesh.getRenderingMesh();
    surface.material = material;
    surface.use.read(this.#engine, surface.mesh, material);
    return true;
  }

  #wouldSpoilLog(): boolean {
    const { use } = this.#surface;
    return use.isUnknown || (use.writesDepth && !use.isSolid) || (use.changesStencil && this.#logReadsStencil);
  }

  #afterLogging(draw: Draw): void {
    const { mesh, use } = this.#surface;
    this.#logReadsStencil ||= use.readsStencil || use.isUnknown;
    draw.isAhead = use.spoilsItsTests;
    if (mesh.renderOutline && draw.state.writesDepth && !draw.isAhead) this.#outlined = draw;
    if (draw.isAhead) this.#catchUpIn(draw.subMesh!);
  }

  #catchUpIn(subMesh: SubMesh): void {
    keepMaterialOf(subMesh.getRenderingMesh(), this.#catchUp);
  }

  readonly #catchUp = (): void => {
    if (this.#log.length > 0) this.#drawLog();
    this.#logReadsStencil = false;
  };

  /** They are blended from back to front, as they would be without the peeling. */
  #addPeeled(): void {
    const engine = this.#engine;
    const subMeshes = [...this.#peeled];
    sortTransparent(this.#drawn!, subMeshes);
    engine.setAlphaMode(Constants.ALPHA_COMBINE);
    for (const subMesh of subMeshes) if (this.#read(subMesh)) this.#log.addSubMesh(subMesh, this.#surface);
    engine.setAlphaMode(Constants.ALPHA_DISABLE);
  }

  /** Edges come last, and write their depth. */
  readonly #addEdges = (edges: EdgesRenderer): void => {
    if (this.#log.occluders.hasExposedEmitters) this.#log.addOccluder(edges);
  };
}

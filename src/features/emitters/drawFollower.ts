// A thing glows exactly where the picture shows it. So the second draw repeats the picture's own draws, in their order,
// with their own vertex shaders, against the picture's own depth and stencil. It needs no bias, and writes to neither.
//
// That is exact as long as each depth was written along with an opaque colour, by the usual test, and the stencil has
// not changed under a draw that reads it. Most rendering groups are like that, and are drawn again once, as they end.
// Before a draw that would break those conditions over a logged draw, the second draw catches up with the picture.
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
import { hasRenderObservers, muteRenderObservers } from "../../babylon/secondDraw/meshData.js";
import { DrawState } from "../../babylon/secondDraw/drawState.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import type { FirstDrawListener } from "../../babylon/secondDraw/firstDraw.js";
import type { Draw } from "./draw.js";
import type { DrawLog } from "./drawLog.js";
import type { Surface } from "./occluders.js";

const NOT_YET_SEEN = { isUnknown: true };

/** Logs a rendering group's draws as they happen, and says when the log has to be drawn. */
export class DrawFollower implements FirstDrawListener {
  readonly #engine: AbstractEngine;
  readonly #log: DrawLog;
  readonly #drawLog: () => void;
  readonly #surface = { use: new BufferUse(), state: new DrawState() } as Surface;
  /** An observer is taken to set the state that it set the last time. A depth prepass is a draw of its own. */
  readonly #observedUses = { color: new WeakMap<SubMesh, BufferUse>(), prepass: new WeakMap<SubMesh, BufferUse>() };
  readonly #overrides = new TemporaryOverrides();
  /** Order-independent transparency draws these into targets of its own. */
  readonly #peeled = new Set<SubMesh>();
  readonly #edges = new Set<EdgesRenderer>();
  #drawn: DrawnGroup | null = null;
  #target: RenderTargetWrapper | null = null;
  #logReadsStencil = false;
  // Of the sub-mesh that is being drawn.
  #subMesh: SubMesh | null = null;
  /** Where its use is kept, if it has observers. */
  #lastUses: WeakMap<SubMesh, BufferUse> | null = null;
  #wasDrawnAhead = false;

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
    this.#drawn = this.#target = this.#subMesh = null;
    this.#surface.mesh = this.#surface.material = null as never;
    if (this.#peeled.size > 0) this.#peeled.clear();
    if (this.#edges.size > 0) this.#edges.clear();
  }

  public beforeMesh(subMesh: SubMesh, enablesAlphaMode: boolean): void {
    this.#subMesh = null;
    if (!this.#drawn) return;
    if (!this.#isInView()) return void (this.#drawn.peels && this.#peeled.add(subMesh));
    if (this.#peeled.size > 0) this.#addPeeled();
    if (!this.#read(subMesh, enablesAlphaMode)) return;
    const { mesh, material, use } = this.#surface;
    const isObserved = hasRenderObservers(mesh, material);
    this.#lastUses = isObserved ? this.#observedUses[use.writesColor ? "color" : "prepass"] : null;
    if (this.#lastUses) Object.assign(use, this.#lastUses.get(subMesh) ?? NOT_YET_SEEN);
    // An outlined mesh may catch up within its own draw. Nothing else can be drawn there, if that changes the scene.
    const needsEmptyLog = mesh.renderOutline && (isObserved || mesh.ignoreCameraMaxZ);
    const spoilsLog = this.#log.length > 0 && this.#wouldSpoilLog() && this.#log.mayOverlap(subMesh, this.#surface);
    if (needsEmptyLog || spoilsLog) this.#catchUp();
    this.#wasDrawnAhead = use.spoilsItsTests;
    const ahead = this.#wasDrawnAhead && this.#add(subMesh);
    if (ahead) {
      ahead.isAhead = true;
      this.#catchUp();
    }
    this.#subMesh = subMesh;
  }

  public afterMesh(subMesh: SubMesh): void {
    const wasAnnounced = subMesh === this.#subMesh;
    this.#subMesh = null;
    // An app may also draw a mesh by hand.
    if (!wasAnnounced && !(this.#isInView() && this.#read(subMesh, false))) return;
    if (wasAnnounced && this.#lastUses) this.#learnFromObservers(subMesh, this.#lastUses);
    const { mesh, use } = this.#surface;
    if (mesh.edgesRenderer?.isEnabled) this.#edges.add(mesh.edgesRenderer);
    const draw = wasAnnounced && this.#wasDrawnAhead ? null : this.#add(subMesh);
    if (use.writesDepth && !use.hasUsualDepthTest) this.#log.occluders.forgetDepths();
    if (draw && mesh.renderOutline && !use.isBlended) this.#beforeHull(draw);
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

  #read(subMesh: SubMesh, enablesAlphaMode: boolean): boolean {
    const surface = this.#surface;
    const material = subMesh.getMaterial();
    if (!material) return false;
    surface.mesh = subMesh.getRenderingMesh();
    surface.material = material;
    surface.enablesAlphaMode = enablesAlphaMode;
    surface.use.read(this.#engine, material, enablesAlphaMode);
    surface.state.read(this.#engine);
    return true;
  }

  #learnFromObservers(subMesh: SubMesh, lastUses: WeakMap<SubMesh, BufferUse>): void {
    const surface = this.#surface;
    surface.material = subMesh.getMaterial() ?? surface.material;
    surface.use.read(this.#engine, surface.material, false);
    lastUses.set(subMesh, Object.assign(lastUses.get(subMesh) ?? new BufferUse(), surface.use));
  }

  #add(subMesh: SubMesh): Draw | null {
    const { mesh, use } = this.#surface;
    const mayShow = use.writesColor || use.isUnknown || mesh.renderOutline;
    const draw = mayShow ? this.#log.addSubMesh(subMesh, this.#surface) : null;
    if (draw) this.#logReadsStencil ||= use.readsStencil || use.isUnknown;
    return draw;
  }

  #wouldSpoilLog(): boolean {
    const { use } = this.#surface;
    return use.isUnknown || (use.writesDepth && !use.isSolid) || (use.changesStencil && this.#logReadsStencil);
  }

  /**
   * An outline ends by writing the depth of a hull, which lies in front of its mesh. That hull stands for both in the
   * second draw, unless the mesh emits, or the outline's colour was drawn with other faces of the hull.
   */
  #beforeHull(draw: Draw): void {
    if (!draw.isEmitter && draw.state.cullsAs(this.#engine)) return;
    draw.state.readAllButCulling(this.#engine);
    try {
      muteRenderObservers(this.#overrides, this.#surface.mesh);
      this.#catchUp();
    } finally {
      this.#overrides.restore();
    }
  }

  #catchUp(): void {
    if (this.#log.length > 0) this.#drawLog();
    this.#logReadsStencil = false;
  }

  /** They are blended from back to front, as they would be without the peeling. */
  #addPeeled(): void {
    const subMeshes = [...this.#peeled];
    this.#peeled.clear();
    sortTransparent(this.#drawn!, subMeshes);
    for (const subMesh of subMeshes) if (this.#read(subMesh, true)) this.#add(subMesh);
  }

  /** Edges come last, and write no depth. */
  readonly #addEdges = (edges: EdgesRenderer): void => this.#log.addOccluder(edges);
}

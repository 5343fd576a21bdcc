import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import { RenderingManager } from "@babylonjs/core/Rendering/renderingManager.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { drawInstances, masterOf, stopTime } from "../../babylon/secondDraw.js";
import { SNAPSHOT_FAST } from "../../babylon/constants.js";
import { DrawList } from "./drawList.js";
import { TemporaryOverrides } from "../../babylon/temporaryOverrides.js";
import type { MeshStrengths } from "./meshStrengths.js";
import type { StrengthBlending } from "./strengthBlending.js";

/** Draws meshes, sprites and particles in Babylon's own order, each blended by its strength. */
export class StrengthDraws {
  readonly #scene: Scene;
  readonly #strengths: MeshStrengths;
  readonly #blending: StrengthBlending;
  readonly #list = new DrawList();
  /** By view, then by a batch's draws. WebGPU keeps one instance buffer for each id, uploaded before any draw. */
  readonly #renderPassIds: number[][] = [];
  readonly #instances: AbstractMesh[] = [];
  readonly #memberStrengths: number[] = [];
  readonly #overrides = new TemporaryOverrides();
  #view = 0;
  #group = 0;
  #defaultStrength = 1;

  public constructor(scene: Scene, strengths: MeshStrengths, blending: StrengthBlending) {
    this.#scene = scene;
    this.#strengths = strengths;
    this.#blending = blending;
  }

  public renderPassId(draw: number): number {
    return ((this.#renderPassIds[this.#view] ??= [])[draw] ??= this.#scene
      .getEngine()
      .createRenderPassId("bloom mesh strengths"));
  }

  public drawView(camera: Camera, meshes: readonly AbstractMesh[] | null, defaultStrength: number): void {
    const scene = this.#scene;
    const list = this.#list;
    const engine = scene.getEngine();
    // A WebGPU snapshot has to be replayed with the passes that were recorded, and the scene then lists no meshes.
    if (!engine.snapshotRendering || engine.snapshotRenderingMode !== SNAPSHOT_FAST) list.collect(camera, meshes);
    this.#defaultStrength = defaultStrength;
    this.#group = 0;
    for (let group = RenderingManager.MIN_RENDERINGGROUPS; group < RenderingManager.MAX_RENDERINGGROUPS; group++) {
      this.#drawSubMeshes(list.opaque, group, false);
      for (let i = 0; scene.spritesEnabled && i < (scene.spriteManagers?.length ?? 0); i++)
        this.#drawBlended(scene.spriteManagers![i], camera, group);
      for (let i = 0; scene.particlesEnabled && i < scene.particleSystems.length; i++) {
        const system = scene.particleSystems[i];
        const emitter = system.emitter as AbstractMesh | null;
        if (system.isStarted() && emitter && (!emitter.position || emitter.isEnabled()))
          this.#drawBlended(system, camera, group, this.#strengths.factors.get(system));
      }
      this.#drawSubMeshes(list.transparent, group, true);
      this.#blending.end();
    }
    this.#view++;
  }

  public endFrame(): void {
    this.#view = 0;
  }

  public dispose(): void {
    for (const id of this.#renderPassIds.flat()) this.#scene.getEngine().releaseRenderPassId(id);
  }

  /** A rendering group clears the depth, unless it is empty. */
  #begin(group: number, strength: number, transparent: boolean): void {
    const clear = group !== this.#group && this.#scene.getAutoClearDepthStencilSetup(group);
    if (clear && clear.autoClear) this.#scene.getEngine().clear(null, false, clear.depth, clear.stencil);
    this.#group = group;
    if (transparent) this.#blending.forTransparent(strength);
    // A depth pre-pass writes no colour, and neither would a rescale.
    else this.#blending.forOpaque(this.#scene.getEngine().getColorWrite() ? strength : 0);
  }

  #drawBlended(
    thing: { renderingGroupId: number; layerMask: number; render(): void },
    camera: Camera,
    group: number,
    strength = this.#defaultStrength,
  ): void {
    if (thing.renderingGroupId !== group || !(thing.layerMask & camera.layerMask)) return;
    this.#begin(group, strength, true);
    stopTime(this.#overrides, this.#scene.getEngine(), thing);
    try {
      thing.render();
    } finally {
      this.#overrides.restore();
    }
  }

  #drawSubMeshes(subMeshes: SmartArray<SubMesh>, group: number, transparent: boolean): void {
    for (let i = 0; i < subMeshes.length; i++) {
      const subMesh = subMeshes.data[i];
      if (subMesh.getMesh().renderingGroupId !== group) continue;
      if (transparent && subMesh.getMaterial()!.needDepthPrePass) {
        this.#scene.getEngine().setColorWrite(false);
        try {
          this.#drawBatch(subMesh, group, false);
        } finally {
          this.#scene.getEngine().setColorWrite(true);
        }
      }
      this.#drawBatch(subMesh, group, transparent);
    }
  }

  /** One draw call for each strength among a mesh and its instances, from the weakest up. */
  #drawBatch(subMesh: SubMesh, group: number, transparent: boolean): void {
    const engine = this.#scene.getEngine();
    const { data, length } = this.#list.membersOf(subMesh);
    const strengths = this.#memberStrengths;
    for (let i = 0; i < length; i++) strengths[i] = this.#strengths.ofMesh(data[i]) ?? this.#defaultStrength;
    if (!masterOf(subMesh.getMesh()).hasInstances) {
      this.#begin(group, strengths[0], transparent);
      return void subMesh.render(transparent);
    }
    for (let draw = 0, drawn = 0, floor = -1; drawn < length; draw++) {
      let strength = Infinity;
      for (let i = 0; i < length; i++) if (strengths[i] > floor) strength = Math.min(strength, strengths[i]);
      let count = 0;
      let withSource = false;
      for (let i = 0; i < length; i++) {
        if (strengths[i] !== strength) continue;
        if (data[i].isAnInstance) this.#instances[count++] = data[i];
        else withSource = true;
        drawn++;
      }
      this.#instances.length = count;
      this.#begin(group, (floor = strength), transparent);
      engine.currentRenderPassId = this.renderPassId(draw);
      drawInstances(subMesh, this.#instances, withSource, transparent);
    }
    engine.currentRenderPassId = this.renderPassId(0);
  }
}

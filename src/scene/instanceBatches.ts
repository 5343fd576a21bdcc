import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { drawInstances, drawsItself, instancesToDraw } from "../passes/babylonInternals.js";

/** Draws a sub-mesh and its instances: one draw call for each strength among them. */
export class InstanceBatches {
  /** By view, then by draw. WebGPU keeps one instance buffer for each id, and uploads them all before it draws. */
  private readonly renderPassIds: number[][] = [];
  private readonly part: InstancedMesh[] = [];
  private view = 0;

  public constructor(
    private readonly scene: Scene,
    private readonly strengthOf: (mesh: AbstractMesh) => number,
    private readonly blendFor: (strength: number, transparent: boolean) => void,
  ) {}

  public draw(subMesh: SubMesh, transparent: boolean): void {
    const mesh = subMesh.getMesh();
    const instances = mesh.isAnInstance ? null : instancesToDraw(subMesh);
    if (!instances) {
      this.blendFor(this.strengthOf(mesh), transparent);
      subMesh.render(transparent);
      return;
    }

    const engine = this.scene.getEngine();
    const { currentRenderPassId } = engine;
    const ids = (this.renderPassIds[this.view] ??= []);
    const own = drawsItself(subMesh) ? this.strengthOf(mesh) : -1;
    for (let draw = 0, strength = this.weakestAbove(-1, own, instances); strength < Infinity; draw++, strength = this.weakestAbove(strength, own, instances)) {
      let count = 0;
      for (let i = 0; i < instances.length; i++) if (this.strengthOf(instances[i]) === strength) this.part[count++] = instances[i];
      this.part.length = count;
      this.blendFor(strength, transparent);
      engine.currentRenderPassId = ids[draw] ??= engine.createRenderPassId("bloom instances");
      drawInstances(subMesh, this.part, own === strength, transparent);
      engine.currentRenderPassId = currentRenderPassId;
    }
  }

  public endView(): void {
    this.view++;
  }

  public endFrame(): void {
    this.view = 0;
  }

  public dispose(): void {
    for (const id of this.renderPassIds.flat()) this.scene.getEngine().releaseRenderPassId(id);
  }

  private weakestAbove(floor: number, own: number, instances: readonly InstancedMesh[]): number {
    let weakest = own > floor ? own : Infinity;
    for (let i = 0; i < instances.length; i++) {
      const strength = this.strengthOf(instances[i]);
      if (strength > floor && strength < weakest) weakest = strength;
    }
    return weakest;
  }
}

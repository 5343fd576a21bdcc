import { VertexBuffer } from "@babylonjs/core/Buffers/buffer.js";
import { StorageBuffer } from "@babylonjs/core/Buffers/storageBuffer.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { withInstancedBuffer } from "../../babylon/secondDraw/drawOverrides.js";
import { IDLE_FRAMES_BEFORE_RELEASE } from "../../render/idleTargets.js";
import type { Draw } from "./draw.js";
import type { EmitterValues } from "./objectValues.js";
import { VALUES_ATTRIBUTE } from "./shaderVariants.js";

/** In a shader, this stands for a strength or an emission that the app has not set. */
export const UNSET = -1;
const STRIDE = 4;

interface Values {
  readonly data: Float32Array;
  readonly buffer: VertexBuffer;
  /** WGSL reads this instead, because a mesh may use all eight of WebGPU's vertex buffers. */
  readonly storage: StorageBuffer | null;
}

function release({ buffer, storage }: Values): void {
  buffer.dispose();
  storage?.dispose();
}

interface MeshValues {
  /** By render pass. WebGPU uploads a buffer once, before any draw, so each view needs its own. */
  readonly ofPasses: Map<number, Values>;
  idleFrames: number;
}

/** Hands each instance's strength and emission to its shader, so that they all stay in one draw. */
export class InstanceValues {
  readonly #engine: AbstractEngine;
  readonly #values: EmitterValues;
  readonly #ofMeshes = new Map<Mesh, MeshValues>();
  readonly #restoreObserver: { remove(): void };
  #lentStorage: StorageBuffer | null = null;

  public constructor(engine: AbstractEngine, values: EmitterValues) {
    this.#engine = engine;
    this.#values = values;
    this.#restoreObserver = engine.onContextRestoredObservable.add(() => this.#releaseAll());
  }

  /** Call while the draw's render pass is current. */
  public lendTo({ subMesh, meshes, meshCount }: Draw, render: () => void): void {
    const mesh = subMesh!.getRenderingMesh();
    const { data, buffer, storage } = this.#valuesOf(mesh, meshCount);
    for (let i = 0; i < meshCount; i++) {
      const emission = this.#values.emissions.ofMesh(meshes[i]!);
      for (let channel = 0; channel < 3; channel++) data[STRIDE * i + channel] = emission?.[channel] ?? UNSET;
      data[STRIDE * i + 3] = this.#values.strengths.ofMesh(meshes[i]!) ?? UNSET;
    }
    buffer.update(data);
    storage?.update(data);
    this.#lentStorage = storage;
    try {
      withInstancedBuffer(mesh, buffer, render);
    } finally {
      this.#lentStorage = null;
    }
  }

  /** Call as a draw call reaches the engine. */
  public bind(effect: Effect): void {
    if (this.#lentStorage && effect.shaderLanguage === ShaderLanguage.WGSL)
      (this.#engine as WebGPUEngine).setStorageBuffer(VALUES_ATTRIBUTE, this.#lentStorage);
  }

  public endFrame(): void {
    // A snapshot goes on drawing with the buffers that it was recorded with.
    if (!this.#engine.snapshotRendering) this.#ofMeshes.forEach(this.#releaseIfIdle);
  }

  public dispose(): void {
    this.#restoreObserver.remove();
    this.#releaseAll();
  }

  #valuesOf(mesh: Mesh, count: number): Values {
    const engine = this.#engine;
    let ofMesh = this.#ofMeshes.get(mesh);
    if (!ofMesh) this.#ofMeshes.set(mesh, (ofMesh = { ofPasses: new Map(), idleFrames: 0 }));
    ofMesh.idleFrames = 0;
    const pass = engine.isWebGPU ? engine.currentRenderPassId : 0;
    const old = ofMesh.ofPasses.get(pass);
    if (old && old.data.length >= STRIDE * count) return old;
    if (old) release(old);
    const data = new Float32Array(STRIDE * 2 ** Math.ceil(Math.log2(count)));
    const options = { updatable: true, stride: STRIDE, size: STRIDE, instanced: true };
    const storage = engine.isWebGPU ? new StorageBuffer(engine as WebGPUEngine, data.byteLength) : null;
    const values = { data, buffer: new VertexBuffer(engine, data, VALUES_ATTRIBUTE, options), storage };
    ofMesh.ofPasses.set(pass, values);
    return values;
  }

  readonly #releaseIfIdle = (ofMesh: MeshValues, mesh: Mesh): void => {
    if (ofMesh.idleFrames++ >= IDLE_FRAMES_BEFORE_RELEASE || mesh.isDisposed()) this.#release(mesh);
  };

  #release(mesh: Mesh): void {
    this.#ofMeshes.get(mesh)!.ofPasses.forEach(release);
    this.#ofMeshes.delete(mesh);
  }

  #releaseAll(): void {
    for (const mesh of this.#ofMeshes.keys()) this.#release(mesh);
  }
}

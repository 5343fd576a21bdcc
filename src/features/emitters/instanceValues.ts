import { Buffer, type VertexBuffer } from "@babylonjs/core/Buffers/buffer.js";
import { StorageBuffer } from "@babylonjs/core/Buffers/storageBuffer.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { withInstancedBuffers } from "../../babylon/secondDraw/drawOverrides.js";
import { IDLE_FRAMES_BEFORE_RELEASE } from "../../render/idleTargets.js";
import type { Draw } from "./draw.js";
import type { ThingValues } from "./thingValues.js";
import { HALO_ATTRIBUTE, VALUES_ATTRIBUTE } from "./shaderVariants.js";
import { TraitsReader } from "./traitsReader.js";

/** Six numbers, in two vectors of four. */
const STRIDE = 8;

interface Values {
  readonly data: Float32Array;
  readonly buffer: Buffer;
  readonly attributes: readonly VertexBuffer[];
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

/** Hands each instance's values to its shader, so that they all stay in one draw. */
export class InstanceValues {
  readonly #engine: AbstractEngine;
  readonly #traits: TraitsReader;
  readonly #ofMeshes = new Map<Mesh, MeshValues>();
  readonly #restoreObserver: { remove(): void };
  #lentStorage: StorageBuffer | null = null;

  public constructor(engine: AbstractEngine, values: ThingValues) {
    this.#engine = engine;
    this.#traits = new TraitsReader(values);
    this.#restoreObserver = engine.onContextRestoredObservable.add(() => this.#releaseAll());
  }

  /** Call while the draw's render pass is current. */
  public lendTo({ subMesh, meshes, meshCount, readsBuffer }: Draw, render: () => void): void {
    const mesh = subMesh!.getRenderingMesh();
    const { data, buffer, attributes, storage } = this.#valuesOf(mesh, meshCount);
    this.#traits.readsBuffer = readsBuffer;
    for (let i = 0; i < meshCount; i++) {
      this.#traits.readMesh(meshes[i]!);
      this.#traits.writeValues(data, STRIDE * i);
    }
    buffer.update(data);
    storage?.update(data);
    this.#lentStorage = storage;
    try {
      withInstancedBuffers(mesh, attributes, render);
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
    const buffer = new Buffer(engine, data, true, STRIDE, false, true);
    const attributes = [
      buffer.createVertexBuffer(VALUES_ATTRIBUTE, 0, 4),
      buffer.createVertexBuffer(HALO_ATTRIBUTE, 4, 2),
    ];
    const storage = engine.isWebGPU ? new StorageBuffer(engine as WebGPUEngine, data.byteLength) : null;
    const values = { data, buffer, attributes, storage };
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

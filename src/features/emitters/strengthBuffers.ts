// The vertex buffer "bloomStrength". An app sets it through Babylon, which tells nobody, so it has to be looked for.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { VertexBuffer } from "@babylonjs/core/Buffers/buffer.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { masterOf } from "../../babylon/secondDraw/drawnGroup.js";
import { hasSpareVertexBuffer } from "../../babylon/secondDraw/vertexBuffers.js";
import { quote } from "../../settings/errors.js";
import { allowedValues } from "../../settings/validate.js";
import { STRENGTH_SPEC } from "./thingKinds.js";

export const STRENGTH_BUFFER = "bloomStrength";

/** So that a huge scene pays no more in a frame than a small one, a frame looks at only so many of each. */
const MESHES_PER_FRAME = 1024;
const VALUES_PER_FRAME = 16384;

export const isStrength = (value: unknown): value is number =>
  typeof value === "number" && value >= STRENGTH_SPEC.min && value <= STRENGTH_SPEC.max;

const hasValuesByInstance = (mesh: AbstractMesh): boolean => mesh.instancedBuffers?.[STRENGTH_BUFFER] !== undefined;

/** The buffer for its thin instances or its vertices, sound or not. */
export function strengthBufferOf(mesh: AbstractMesh): VertexBuffer | null {
  const buffer = (mesh as Mesh).geometry?.getVertexBuffer(STRENGTH_BUFFER);
  // A clone shares the geometry, and with it a buffer for thin instances that it may lack.
  return buffer && (mesh.hasThinInstances || !(buffer.getIsInstanced() || hasValuesByInstance(mesh))) ? buffer : null;
}

export const hasStrengthBuffer = (mesh: AbstractMesh): boolean =>
  hasValuesByInstance(mesh) || strengthBufferOf(mesh) !== null;

/** Finds the scene's buffers, and checks them. */
export class StrengthBuffers {
  public areInUse = false;
  readonly #onChanged: () => void;
  // Each buffer or mesh is complained of once for its shape, and once for its values.
  readonly #wrongShapes = new WeakSet<object>();
  readonly #wrongValues = new WeakSet<object>();
  /** Where in each buffer the check of its values goes on. */
  readonly #nextValues = new WeakMap<VertexBuffer, number>();
  #nextMesh = 0;

  public constructor(onChanged: () => void) {
    this.#onChanged = onChanged;
  }

  /** Call once a frame. It stays at a mesh that has a buffer, and looks at all the others before it gives up. */
  public lookIn({ meshes }: Scene, atAll = false): void {
    let left = atAll || this.areInUse ? meshes.length : Math.min(meshes.length, MESHES_PER_FRAME);
    for (; left > 0; left--, this.#nextMesh++) {
      if (this.#nextMesh >= meshes.length) this.#nextMesh = 0;
      const mesh = meshes[this.#nextMesh];
      if (!mesh.isAnInstance && hasStrengthBuffer(mesh)) break;
    }
    if (this.areInUse === left > 0) return;
    this.areInUse = left > 0;
    this.#onChanged();
  }

  /** Whether the sub-mesh's shader is to read a buffer. One that cannot be used gets an error, and is left out. */
  public isReadBy(subMesh: SubMesh): boolean {
    const mesh = subMesh.getRenderingMesh();
    const buffer = this.areInUse ? strengthBufferOf(mesh) : null;
    if (!buffer) return false;
    const fault = faultOf(buffer, subMesh);
    if (fault && !this.#wrongShapes.has(buffer)) report(mesh, `${fault}. The buffer is left out`);
    if (fault) this.#wrongShapes.add(buffer);
    else if (!this.#wrongValues.has(buffer)) this.#checkSomeValues(buffer, mesh);
    return !fault;
  }

  /** What `instancedBuffers` holds for an instance or its source, if that is a strength. */
  public ofInstance(mesh: AbstractMesh): number | undefined {
    const value: unknown = this.areInUse ? masterOf(mesh).instancedBuffers?.[STRENGTH_BUFFER] : undefined;
    if (isStrength(value)) return value;
    if (value !== undefined && value !== null) this.#reportValue(mesh.geometry ?? mesh, mesh, value);
    return undefined;
  }

  #checkSomeValues(buffer: VertexBuffer, mesh: Mesh): void {
    const values = buffer.getData();
    // Other numbers may lie between the values, or they may be only on the GPU.
    if (buffer.byteStride !== 4 || !(values instanceof Float32Array || Array.isArray(values))) return;
    const start = this.#nextValues.get(buffer);
    const end = start === undefined ? values.length : Math.min(start + VALUES_PER_FRAME, values.length);
    for (let i = start ?? 0; i < end; i++)
      if (!isStrength(values[i])) return this.#reportValue(buffer, mesh, values[i]);
    this.#nextValues.set(buffer, end < values.length ? end : 0);
  }

  #reportValue(owner: object, mesh: AbstractMesh, value: unknown): void {
    if (this.#wrongValues.has(owner)) return;
    this.#wrongValues.add(owner);
    const allowed = allowedValues(STRENGTH_SPEC);
    report(mesh, `holds ${quote(value)}, and each value must be ${allowed}. Such a value is left out`);
  }
}

function report({ name }: AbstractMesh, fault: string): void {
  Logger.Error(`Bloom: the "${STRENGTH_BUFFER}" buffer of ${quote(name)} ${fault}.`);
}

function faultOf(buffer: VertexBuffer, subMesh: SubMesh): string | undefined {
  const mesh = subMesh.getRenderingMesh();
  if (buffer.type !== Constants.FLOAT) return "does not hold floats. Use a Float32Array";
  if (buffer.getSize() !== 1) return `has a stride of ${buffer.getSize()}, and needs a stride of 1`;
  // After a partial update, only the size on the GPU is still known.
  const bytes = buffer.getBuffer()?.capacity;
  const count = bytes ? Math.ceil((bytes - buffer.byteOffset) / buffer.byteStride) : undefined;
  const isThin = buffer.getIsInstanced();
  const needed = isThin ? mesh.thinInstanceCount : mesh.getTotalVertices();
  // Thin instances may keep room for more.
  if (count !== undefined && (isThin ? count < needed : count !== needed))
    return `has ${count} values, and needs one for each of ${needed} ${isThin ? "thin instances" : "vertices"}`;
  if (hasSpareVertexBuffer(subMesh, STRENGTH_BUFFER)) return undefined;
  return "is one vertex buffer more than this WebGPU device can bind. Remove another, such as the tangents, or interleave some";
}

// The "bloomStrength" buffers of instances and vertices. Babylon saves only those of thin instances.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { wrongValue } from "../../settings/errors.js";
import { validateValue } from "../../settings/validate.js";
import { isStrength, STRENGTH_BUFFER, strengthBufferOf } from "../emitters/strengthBuffers.js";
import { STRENGTH_SPEC } from "../emitters/thingKinds.js";

/** The digits of a 32-bit float that mean something. */
const FLOAT_DIGITS = 7;

export function instanceStrengthsOf(meshes: readonly AbstractMesh[]): [AbstractMesh, number][] {
  return meshes
    .filter((mesh) => isStrength(mesh.instancedBuffers?.[STRENGTH_BUFFER]) && !mesh.doNotSerialize)
    .map((mesh) => [mesh, mesh.instancedBuffers[STRENGTH_BUFFER]]);
}

/** Meshes that share a geometry share its buffer, so one of them stands for all. */
export function vertexStrengthsOf(meshes: readonly AbstractMesh[]): [AbstractMesh, number[]][] {
  const owners = meshes.filter((mesh) => !mesh.isAnInstance && !mesh.doNotSerialize);
  const byBuffer = new Map(owners.map((mesh) => [strengthBufferOf(mesh), mesh]));
  return [...byBuffer].flatMap(([buffer, mesh]): [AbstractMesh, number[]][] => {
    const isOfVertices = buffer && !buffer.getIsInstanced() && buffer.getSize() === 1;
    const values = isOfVertices ? mesh.getVerticesData(STRENGTH_BUFFER) : null;
    if (values?.length !== mesh.getTotalVertices()) return [];
    // A value that is no strength counts as 1 in the picture too.
    return [[mesh, Array.from(values, (value) => (isStrength(value) ? Number(value.toPrecision(FLOAT_DIGITS)) : 1))]];
  });
}

/** Throws at a record that cannot be used. Returns what applies it. */
export function prepareInstanceStrength({ factor }: Record<string, unknown>): (mesh: AbstractMesh) => void {
  validateValue("an instance's strength", STRENGTH_SPEC, factor);
  return (mesh) => {
    const source = (mesh as InstancedMesh).sourceMesh ?? mesh;
    if (source.instancedBuffers?.[STRENGTH_BUFFER] === undefined) source.registerInstancedBuffer(STRENGTH_BUFFER, 1);
    mesh.instancedBuffers[STRENGTH_BUFFER] = factor;
  };
}

export function prepareVertexStrengths({ factors }: Record<string, unknown>): (mesh: Mesh) => void {
  if (!Array.isArray(factors) || !factors.every(isStrength))
    throw wrongValue("the strengths of a mesh's vertices", factors, "a list of strengths");
  return (mesh) => void mesh.setVerticesData(STRENGTH_BUFFER, new Float32Array(factors), true, 1);
}

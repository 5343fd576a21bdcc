// Babylon saves a "bloomStrength" buffer of thin instances. It drops those of instances and vertices, so the bloom saves them.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { wrongValue } from "../../settings/errors.js";
import { validateValue } from "../../settings/validate.js";
import { isStrength, STRENGTH_BUFFER, strengthBufferOf } from "../emitters/strengthBuffers.js";
import { STRENGTH_SPEC } from "../emitters/thingKinds.js";

export function instanceStrengthsOf(meshes: readonly AbstractMesh[]): [AbstractMesh, number][] {
  const values = meshes.map((mesh): [AbstractMesh, number] => [mesh, mesh.instancedBuffers?.[STRENGTH_BUFFER]]);
  return values.filter(([, value]) => isStrength(value));
}

export function vertexStrengthsOf(meshes: readonly AbstractMesh[]): [AbstractMesh, number[]][] {
  return meshes.flatMap((mesh): [AbstractMesh, number[]][] => {
    const buffer = mesh.isAnInstance ? null : strengthBufferOf(mesh);
    const isOfVertices = buffer && !buffer.getIsInstanced() && buffer.getSize() === 1;
    const values = isOfVertices ? mesh.getVerticesData(STRENGTH_BUFFER) : null;
    if (values?.length !== mesh.getTotalVertices()) return [];
    // A value that is no strength counts as 1 in the picture too.
    return [[mesh, Array.from(values, (value) => (isStrength(value) ? value : 1))]];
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

import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { works } from "../contracts/capabilities.js";
import { PLUGIN_MANAGER } from "../contracts/members.js";
import { stockShaderOf } from "./materialShaders.js";

interface PrivatePluginManager {
  _codeInjectionPoints?: { vertex?: object };
}

function mayMoveVertices(material: Material): boolean {
  const plugins = material.pluginManager as PrivatePluginManager | undefined;
  PLUGIN_MANAGER.verify(plugins);
  const hasOwnShader = !stockShaderOf(material) || material.customShaderNameResolve !== undefined;
  if (hasOwnShader || !works("boundsOfPlugins")) return true;
  return plugins?._codeInjectionPoints?.vertex !== undefined;
}

/** An app may give a mesh smaller bounds than its vertices have, to pick it or collide with it by those. */
function boundsHoldGeometry(mesh: Mesh): boolean {
  const { minimum: low, maximum: high } = mesh.getBoundingInfo();
  const { minimum, maximum } = mesh.geometry?.extend ?? mesh.getBoundingInfo();
  const below = Math.max(low.x - minimum.x, low.y - minimum.y, low.z - minimum.z);
  const above = Math.max(maximum.x - high.x, maximum.y - high.y, maximum.z - high.z);
  // A file's bounds are rounded.
  return Math.max(below, above) <= 1e-3 * mesh.getBoundingInfo().diagonalLength;
}

/**
 * Whether a mesh and its instances are sure to be drawn within their bounding boxes. Babylon does not keep those up to
 * date for solid particles, thin instances, bones or morphs, and cannot for a shader that moves vertices.
 */
export function staysInBounds(mesh: Mesh, material: Material): boolean {
  const isDeformed = mesh.skeleton || mesh.morphTargetManager || mesh.bakedVertexAnimationManager;
  const isUnculled =
    mesh.alwaysSelectAsActiveMesh || mesh.doNotSyncBoundingInfo || mesh.manualUpdateOfWorldMatrixInstancedBuffer;
  const hasPoints = material.pointsCloud || mesh.getScene().forcePointsCloud;
  // Its depth is that of another projection.
  if (mesh.ignoreCameraMaxZ) return false;
  if (isDeformed || isUnculled || hasPoints || mesh.hasThinInstances) return false;
  const isUpdatable = mesh.geometry?.getVertexBuffer(Constants.PositionKind)?.isUpdatable();
  return !isUpdatable && !mayMoveVertices(material) && boundsHoldGeometry(mesh);
}

/** Whether the depth that it is tested with follows from its distance as that of any other material does. */
export function hasPlainDepth(material: Material): boolean {
  return !material.zOffset && !material.zOffsetUnits && !material.useLogarithmicDepth;
}

// A rendering group as Babylon is drawing it. Its own lists have been through culling, levels of detail and instancing.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { IParticleSystem } from "@babylonjs/core/Particles/IParticleSystem.js";
import type { ObjectRenderer } from "@babylonjs/core/Rendering/objectRenderer.js";
import type { RenderingGroup } from "@babylonjs/core/Rendering/renderingGroup.js";
import type { RenderingGroupInfo } from "@babylonjs/core/Rendering/renderingManager.js";
import type { ISpriteManager } from "@babylonjs/core/Sprites/spriteManager.js";
import { works } from "../contracts/capabilities.js";
import { INSTANCES_BATCH } from "../contracts/members.js";

export interface DrawnGroup {
  group: RenderingGroup;
  /** All of the view's, by their ids. There may be gaps. */
  groups: readonly (RenderingGroup | undefined)[];
  /** No later group of this view has anything to draw. */
  isLast: boolean;
  camera: Camera;
  /** Null for a camera's own view. */
  renderer: ObjectRenderer | null;
  /** The texture that is being drawn, if it is one through which glass shows the camera's view. */
  refraction: RenderTargetTexture | null;
  /** The view covers its whole target, whatever the camera's viewport. */
  fillsTarget: boolean;
  /** Its transparent meshes may be drawn by order-independent transparency. */
  peels: boolean;
  /** Materials write linear light. */
  isLinear: boolean;
}

type Order = (a: SubMesh, b: SubMesh) => number;

interface PrivateGroup {
  _opaqueSubMeshes: SmartArray<SubMesh>;
  _alphaTestSubMeshes: SmartArray<SubMesh>;
  _transparentSubMeshes: SmartArray<SubMesh>;
  _spriteManagers: SmartArray<ISpriteManager>;
  _particleSystems: SmartArray<IParticleSystem>;
  _transparentSortCompareFn: Order;
}

const fields = (group: RenderingGroup): PrivateGroup => group as never;

/** Fills in which group it is. */
export function setGroup(drawn: DrawnGroup, { scene, renderingManager, renderingGroupId }: RenderingGroupInfo): void {
  const groups = renderingManager.renderingGroups;
  drawn.groups = groups;
  drawn.group = groups[renderingGroupId];
  // In a frame graph, the task that draws the scene has a switch of its own.
  drawn.peels = Boolean(scene.useOrderIndependentTransparency || scene.frameGraph);
  drawn.isLast = true;
  for (let i = renderingGroupId + 1; i < groups.length; i++) drawn.isLast &&= groups[i]?._empty ?? true;
}

export type RenderQueue = "opaque" | "alphaTested" | "transparent";

export const MESH_QUEUES: readonly RenderQueue[] = ["opaque", "alphaTested", "transparent"];

export function meshListOf(group: RenderingGroup, queue: RenderQueue): SmartArray<SubMesh> {
  if (queue === "opaque") return fields(group)._opaqueSubMeshes;
  return queue === "transparent" ? fields(group)._transparentSubMeshes : fields(group)._alphaTestSubMeshes;
}

/** Null where the renderer leaves that queue out. */
export function subMeshesOf(drawn: DrawnGroup, queue: RenderQueue, group = drawn.group): SmartArray<SubMesh> | null {
  const { renderer } = drawn;
  const isDrawn =
    queue === "opaque"
      ? renderer?.renderOpaqueMeshes
      : queue === "transparent"
        ? renderer?.renderTransparentMeshes
        : renderer?.renderAlphaTestMeshes;
  return isDrawn === false ? null : meshListOf(group, queue);
}

export const spritesOf = (group: RenderingGroup): SmartArray<ISpriteManager> => fields(group)._spriteManagers;
export const particlesOf = (group: RenderingGroup): SmartArray<IParticleSystem> => fields(group)._particleSystems;

/** Sorts transparent sub-meshes into the order in which the group would draw them, which the app may have replaced. */
export function sortTransparent({ group, camera }: DrawnGroup, subMeshes: SubMesh[]): void {
  // Babylon fills in what its order reads only as it draws them in that order.
  for (let i = 0; i < subMeshes.length; i++) {
    const { centerWorld } = subMeshes[i].getBoundingInfo().boundingSphere;
    subMeshes[i]._alphaIndex = subMeshes[i].getMesh().alphaIndex;
    subMeshes[i]._distanceToCamera = Vector3.Distance(centerWorld, camera.globalPosition);
  }
  subMeshes.sort(fields(group)._transparentSortCompareFn);
}

/** Babylon lists a system for a view, and only then asks whether the view shows it. */
export function showsParticles({ camera, renderer }: DrawnGroup, system: IParticleSystem): boolean {
  const emitter = system.emitter as AbstractMesh;
  const isLeftOut = emitter.position && renderer?.renderList?.includes(emitter) === false;
  return renderer?.renderParticles !== false && !isLeftOut && (system.layerMask & camera.layerMask) !== 0;
}

/** A level of detail has no public link to the mesh that it stands in for. */
export function masterOf(mesh: AbstractMesh): AbstractMesh {
  return mesh._masterMesh ?? mesh;
}

/** A mirrored instance cannot share a draw call, and thin instances are drawn in place of any others. */
export function drawsInstances(subMesh: SubMesh): boolean {
  const mesh = subMesh.getRenderingMesh();
  return masterOf(mesh).hasInstances && !mesh.hasThinInstances && !subMesh.getReplacementMesh();
}

/** Writes into `meshes` all that one draw of the sub-mesh shows: a mesh, its instances, or both. Returns how many. */
export function meshesDrawnBy(subMesh: SubMesh, meshes: (AbstractMesh | null)[]): number {
  const mesh = subMesh.getRenderingMesh();
  meshes[0] = subMesh.getReplacementMesh() ?? mesh;
  if (!drawsInstances(subMesh)) return 1;
  const batch = mesh._getInstancesRenderList(subMesh._id);
  INSTANCES_BATCH.verify(batch);
  if (!works("secondDraw")) return 0;
  const { renderSelf, visibleInstances } = batch;
  const instances = visibleInstances[subMesh._id];
  let count = renderSelf[subMesh._id] ? 1 : 0;
  for (let i = 0; instances && i < instances.length; i++) meshes[count++] = instances[i];
  return count;
}

/** A texture has no public link to what draws it. */
export function rendererOf(texture: object): ObjectRenderer | undefined {
  return (texture as { _objectRenderer?: ObjectRenderer })._objectRenderer;
}

/** Whether a texture that has no post-processes of its own is being drawn through those of its camera. */
export function usesCameraChain(texture: RenderTargetTexture): boolean {
  return (texture as unknown as { _currentUseCameraPostProcess: boolean })._currentUseCameraPostProcess;
}

// What it takes to draw objects a second time in one frame, with Babylon none the wiser.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { VertexBuffer } from "@babylonjs/core/Buffers/buffer.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { works } from "../contracts/capabilities.js";
import { NONE } from "../internals.js";
import type { TemporaryOverrides } from "../temporaryOverrides.js";

interface PrivateScene {
  _beforeRenderingMeshStage: readonly unknown[];
  _afterRenderingMeshStage: readonly unknown[];
  _useOrderIndependentTransparency: boolean;
}

interface PrivateGpuParticles {
  _timeDelta: number;
  _currentRenderId: number;
  updateInAnimate: boolean;
}

/** Makes objects draw their colour alone: no prepass, outline, depth peeling or motion vectors. */
export function overridePlainDrawing(overrides: TemporaryOverrides, scene: Scene): void {
  const fields = scene as unknown as PrivateScene;
  overrides.set(fields, "_beforeRenderingMeshStage", NONE);
  overrides.set(fields, "_afterRenderingMeshStage", NONE);
  if (fields._useOrderIndependentTransparency) overrides.set(fields, "_useOrderIndependentTransparency", false);
  overrides.set(scene, "needsPreviousWorldMatrices", false);
  if (scene.prePassRenderer) {
    overrides.set(scene.prePassRenderer as unknown as { _enabled: boolean }, "_enabled", false);
  }
}

/** Gives a material, or else a particle system, a shader of its own for this pass. Some keep one for all passes. */
export function overrideRenderPass(
  overrides: TemporaryOverrides,
  engine: AbstractEngine,
  passId: number,
  material: Material | null,
): void {
  overrides.set(engine, "currentRenderPassId", passId);
  if (!material) return overrides.set(engine._features, "supportRenderPasses", true);
  overrides.set(material, "_storeEffectOnSubMeshes", true);
  // A ShadowDepthWrapper builds its shadows on the last shader that it hears of.
  overrides.set(material as unknown as { _onEffectCreatedObservable: unknown }, "_onEffectCreatedObservable", null);
}

/** Has a pass draw the mesh with the material that the app has chosen for another pass, if it has chosen one. */
export function followMaterialOf(mesh: Mesh, appsPassId: number, passId: number): void {
  const material = mesh.getMaterialForRenderPass(appsPassId);
  if (mesh.getMaterialForRenderPass(passId) !== material) mesh.setMaterialForRenderPass(passId, material);
}

/** Releasing a render pass leaves its materials on the meshes. */
export function forgetMaterialsOf(scene: Scene, passId: number): void {
  for (const mesh of scene.meshes) if (mesh.getMaterialForRenderPass(passId)) mesh.setMaterialForRenderPass(passId);
}

/** Outside its compatibility mode WebGPU replays a sprite's draw as it was recorded, for the scene's own target. */
export function overrideRecordedDraws(overrides: TemporaryOverrides, engine: AbstractEngine): void {
  if (engine.isWebGPU) overrides.set(engine, "compatibilityMode", true);
}

/** Sprites, GPU particles, lava, fur and water move on as they are drawn. Drawn twice, they would run twice as fast. */
export function stopTime(overrides: TemporaryOverrides, engine: AbstractEngine, system: object): void {
  overrides.set(engine as unknown as { _deltaTime: number }, "_deltaTime", 0);
  if ("_lastDeltaTime" in system) overrides.set(system, "_lastDeltaTime", 0);
  if (!("_timeDelta" in system)) return;
  overrides.set(system as PrivateGpuParticles, "_timeDelta", 0);
  overrides.set(system as PrivateGpuParticles, "updateInAnimate", true);
  overrides.set(system as PrivateGpuParticles, "_currentRenderId", -1);
}

/** A frozen mesh would prepare no shader for a new pass, and one with an occlusion query would start another. */
export function overrideMesh(overrides: TemporaryOverrides, subMesh: SubMesh, mainPassId: number): void {
  const mesh = subMesh.getRenderingMesh();
  overrides.set(mesh._instanceDataStorage, "isFrozen", false);
  if (mesh.occlusionType) overrides.set(mesh, "occlusionForRenderPassId", mainPassId);
}

/** A node material may have a second colour, which is for a `GlowLayer`. */
export const hasGlowMode = (material: Material): boolean => works("glowMode") && material._supportGlowLayer;

/** In that mode, it draws its second colour. */
export function setGlowMode(material: Material, isOn: boolean): void {
  if (hasGlowMode(material)) material._glowModeEnabled = isOn;
}

/** The outline's colour, which the depth buffer does not account for until the mesh itself has been drawn. */
export function drawOutline(subMesh: SubMesh): void {
  const mesh = subMesh.getRenderingMesh();
  const renderer = mesh.getScene().getOutlineRenderer();
  if (renderer.enabled === false) return;
  renderer.render(subMesh, mesh._getInstancesRenderList(subMesh._id, subMesh.getReplacementMesh() !== null));
}

/**
 * While `draw` runs, the sub-mesh has only these instances. Babylon can only draw them all, or one by one, and an
 * instance that is drawn by itself loses its instanced buffers, such as its colour.
 */
export function withInstances(
  subMesh: SubMesh,
  instances: readonly AbstractMesh[],
  withSource: boolean,
  draw: () => void,
): void {
  const mesh = subMesh.getRenderingMesh();
  const id = subMesh._id;
  const part = {
    mustReturn: false,
    parent: mesh._getInstanceDataStorage(),
    visibleInstances: { [id]: instances },
    renderSelf: { [id]: withSource },
    hardwareInstancedRendering: { [id]: mesh._instanceDataStorage.hardwareInstancedRendering },
  };
  mesh._getInstancesRenderList = () => part as never;
  try {
    draw();
  } finally {
    Reflect.deleteProperty(mesh, "_getInstancesRenderList");
  }
}

/** On WebGPU each pass has its own matrices of instances. Those that an app writes by hand are only in the view's. */
export function takeMatrices(mesh: Mesh, matrices: Float32Array): void {
  const storage = mesh._getInstanceDataStorage();
  if (storage.instancesBufferSize !== matrices.byteLength) {
    storage.instancesBuffer?.dispose();
    storage.instancesBuffer = null;
  }
  storage.instancesData = matrices;
  storage.instancesBufferSize = matrices.byteLength;
}

const lastLent = new WeakMap<Mesh, readonly VertexBuffer[]>();

/** While `draw` runs, the mesh's instances have more buffers. One that was registered would be saved and cloned. */
export function withInstancedBuffers(mesh: Mesh, lent: readonly VertexBuffer[], draw: () => void): void {
  // Babylon makes this as it first draws the instances.
  const buffers = mesh._userInstancedBuffersStorage?.vertexBuffers;
  if (!buffers) return;
  // WebGL keeps the buffers that it has bound for a shader.
  if (lastLent.get(mesh) !== lent) mesh._invalidateInstanceVertexArrayObject();
  lastLent.set(mesh, lent);
  for (let i = 0; i < lent.length; i++) buffers[lent[i].getKind()] = lent[i];
  try {
    draw();
  } finally {
    for (let i = 0; i < lent.length; i++) delete buffers[lent[i].getKind()];
  }
}

/** On WebGL all passes share one buffer of instances, which a frozen mesh would not fill again. */
export function refillFrozenInstances(overrides: TemporaryOverrides, subMesh: SubMesh): void {
  const mesh = subMesh.getRenderingMesh();
  const engine = mesh.getEngine();
  const { previousBatch, instancesBufferSize } = mesh._getInstanceDataStorage();
  if (!mesh._instanceDataStorage.isFrozen || engine.isWebGPU || !previousBatch) return;
  overrides.set(mesh._instanceDataStorage, "isFrozen", false);
  mesh._updateInstancedBuffers(subMesh, previousBatch, instancesBufferSize, engine);
}

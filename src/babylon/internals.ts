// Every use of Babylon's private members, each with its reason. tests/passes/babylonInternals.test.ts checks that they exist.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Engine } from "@babylonjs/core/Engines/engine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";

/** Fields that are changed for part of a frame. Their public setters would rebuild textures or materials each time, or do not exist. */
export const HiddenField = {
  postProcessSamples: "_samples",
  postProcessTextureType: "_textureType",
  activeCamera: "_activeCamera",
  sceneClearColor: "_clearColor",
  applyByPostProcess: "_applyByPostProcess",
  imageProcessingEnabled: "_isEnabled",
  intermediateRendering: "_intermediateRendering",
  prePassEnabled: "_enabled",
  engineDeltaTime: "_deltaTime",
  gpuParticlesDeltaTime: "_timeDelta",
} as const;

export type Chain = readonly (PostProcess | null)[];

/** A camera has no public list of its post-processes. */
export function chainOf(camera: Camera): Chain {
  return camera._postProcesses;
}

/** Babylon skips the post-processes of a camera that draws both eyes at once, and says so nowhere else. */
export function isMultiview(camera: Camera): boolean {
  return Boolean((camera as unknown as { _multiviewTexture?: unknown })._multiviewTexture);
}

/** The inner passes interrupt the chain, and have to bind its target again. Null is the canvas. */
export function boundTarget(engine: AbstractEngine): RenderTargetWrapper | null {
  return engine._currentRenderTarget;
}

/** That target may be one face of a cube. */
export function faceBeingDrawn(texture: RenderTargetTexture): number {
  return (texture as unknown as { _currentFaceIndex: number })._currentFaceIndex;
}

/** The public ways to bind a texture all need a `Texture` around it. */
export function bindTexture(effect: Effect, sampler: string, texture: InternalTexture | null): void {
  effect._bindTexture(sampler, texture);
}

/** A post-process does not tell whether its input clips at 1 before it has drawn. */
export function inputTypeOf(postProcess: PostProcess): number {
  return (postProcess as unknown as Record<string, number>)[HiddenField.postProcessTextureType];
}

/** A post-process keeps the input of every past size for 100 frames: gigabytes, while a window is dragged. */
export function releaseInputs(postProcess: PostProcess, keep: readonly (RenderTargetWrapper | null)[] = []): void {
  const cache = (postProcess as unknown as { _textureCache: { texture: RenderTargetWrapper }[] })._textureCache;
  for (let i = cache.length - 1; i >= 0; i--) {
    if (keep.includes(cache[i].texture)) continue;
    if (cache[i].texture === postProcess.inputTexture) postProcess.markTextureDirty();
    cache.splice(i, 1)[0].texture.dispose();
  }
}

/** A level of detail has no public link to the mesh that it stands in for. */
export function masterOf(mesh: AbstractMesh): AbstractMesh {
  return mesh._masterMesh ?? mesh;
}

/** A mesh cannot be asked to draw only some of its instances, and one that is drawn apart loses its instanced buffers, such as its colour. */
export function drawInstances(
  subMesh: SubMesh,
  instances: readonly AbstractMesh[],
  withSource: boolean,
  transparent: boolean,
): void {
  const mesh = subMesh.getRenderingMesh();
  const storage = mesh._instanceDataStorage;
  const { isFrozen } = storage;
  const id = subMesh._id;
  const part = {
    mustReturn: false,
    parent: mesh._getInstanceDataStorage(),
    visibleInstances: { [id]: instances },
    renderSelf: { [id]: withSource },
    hardwareInstancedRendering: { [id]: storage.hardwareInstancedRendering },
  };
  storage.isFrozen = false;
  mesh._getInstancesRenderList = () => part as never;
  try {
    subMesh.render(transparent);
  } finally {
    Reflect.deleteProperty(mesh, "_getInstancesRenderList");
    // On WebGL all passes share one buffer, which a frozen mesh would not fill again.
    if (isFrozen && !mesh.getEngine().isWebGPU && part.parent.previousBatch)
      mesh._updateInstancedBuffers(
        subMesh,
        part.parent.previousBatch,
        part.parent.instancesBufferSize,
        mesh.getEngine(),
      );
    storage.isFrozen = isFrozen;
  }
}

/** The public getter would create the manager, and exists only where pipelines are imported. */
export function hasDefaultPipeline(scene: Scene): boolean {
  const pipelines = (
    scene as unknown as { _postProcessRenderPipelineManager?: { supportedPipelines: { getClassName(): string }[] } }
  )._postProcessRenderPipelineManager?.supportedPipelines;
  return pipelines?.some((pipeline) => pipeline.getClassName() === "DefaultRenderingPipeline") ?? false;
}

/** On WebGL the public `readPixels` waits for the GPU. Resolves to null where nothing else exists (WebGL1). */
export async function readWithoutWaiting(
  engine: AbstractEngine,
  target: RenderTargetWrapper,
): Promise<Uint8Array | null> {
  const { width, height } = target;
  if (!engine.isWebGPU && (engine as Engine).webGLVersion < 2) return null;
  const previous = boundTarget(engine);
  engine.bindFramebuffer(target, 0, undefined, undefined, true);
  const pending = engine.isWebGPU
    ? engine.readPixels(0, 0, width, height, true, false)
    : (engine as Engine)._readPixelsAsync(
        0,
        0,
        width,
        height,
        WebGLRenderingContext.RGBA,
        WebGLRenderingContext.UNSIGNED_BYTE,
        new Uint8Array(width * height * 4),
      );
  if (previous) engine.bindFramebuffer(previous);
  else engine.restoreDefaultFramebuffer(true);
  return (await pending) as Uint8Array | null;
}

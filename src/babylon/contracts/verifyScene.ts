// Finds an owner for each contract that can be verified ahead of a frame. The others are verified where they are used.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { DrawWrapper } from "@babylonjs/core/Materials/drawWrapper.js";
import { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { checkNoOtherCopy } from "../chain/oneCopy.js";
import { verifyShaderIncludes } from "./shaderIncludes.js";
import * as contracts from "./members.js";

/** A `NullEngine` is an `Engine` too, but has no shader platform. */
export function isWebGl(engine: AbstractEngine): boolean {
  return engine.name === "WebGL" && Boolean(engine.shaderPlatformName);
}

function imageProcessingDefines(): object {
  const defines = {};
  new ImageProcessingConfiguration().prepareDefines(defines as never);
  return defines;
}

/** Call before a bloom touches the scene. What costs the whole bloom comes first, so that it is the only warning. */
export function verifyScene(scene: Scene): void {
  const engine = scene.getEngine();
  checkNoOtherCopy(scene);
  verifyShaderIncludes(engine);
  contracts.CAMERA.verify(scene.cameras[0]);
  contracts.ENGINE.verify(engine);
  if (engine.isWebGPU) contracts.WEBGPU_ENGINE.verify(engine);
  if (isWebGl(engine)) contracts.WEBGL_ENGINE.verify(engine);
  contracts.SCENE.verify(scene);
  contracts.IMAGE_PROCESSING.verify(scene.imageProcessingConfiguration);
  contracts.IMAGE_PROCESSING_DEFINES.verify(imageProcessingDefines());
  contracts.RENDERING_GROUP.verify(scene.renderingManager.getRenderingGroup(0));
  contracts.DRAW_WRAPPER.verify(new DrawWrapper(engine, false));
  verifySceneContents(scene);
}

/** For what an app may add at any time. Call before a frame, a rendering group or a check of readiness. */
export function verifySceneContents(scene: Scene): void {
  const { cameras, meshes, materials, textures } = scene;
  const engine = scene.getEngine();
  contracts.CAMERA.verify(cameras[0]);
  contracts.MATERIAL.verify(materials[0]);
  contracts.PREPASS_RENDERER.verify(scene.prePassRenderer);
  if (scene.activeCamera) contracts.SCENE_WITH_CAMERA.verify(scene);
  if (engine.isWebGPU && engine.snapshotRendering) contracts.WEBGPU_SNAPSHOT.verify(engine);
  // Without the renderer's import, the switch is a plain property that does nothing.
  if (scene.useOrderIndependentTransparency && scene.depthPeelingRenderer) {
    contracts.SCENE_WITH_PEELING.verify(scene);
    contracts.PEELING_RENDERER.verify(scene.depthPeelingRenderer);
  }
  for (let i = 0; !contracts.SUB_MESH.isVerified && i < meshes.length; i++) {
    const subMesh = meshes[i].subMeshes?.[0];
    contracts.SUB_MESH.verify(subMesh);
    contracts.MESH.verify(subMesh?.getRenderingMesh());
    contracts.MESH_DATA.verify(subMesh?.getRenderingMesh());
  }
  for (let i = 0; !contracts.TARGET_TEXTURE.isVerified && i < textures.length; i++)
    if (textures[i].isRenderTarget && "renderPassIds" in textures[i]) contracts.TARGET_TEXTURE.verify(textures[i]);
}

export function verifyIfOnGpu(particles: { getClassName?(): string }): void {
  if (particles.getClassName?.() === "GPUParticleSystem") contracts.GPU_PARTICLES.verify(particles);
}

/** Call before the post-process has drawn. */
export function verifyPostProcess(postProcess: PostProcess, wasGivenCamera: boolean): void {
  contracts.POST_PROCESS.verify(postProcess);
  if (wasGivenCamera) contracts.POST_PROCESS_OF_CAMERA.verify(postProcess);
}

// What it takes to draw things a second time in one frame, with Babylon none the wiser.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { BLEND_ONE, BLEND_SOURCE_ALPHA, BLEND_ZERO } from "./constants.js";
import { overrideLinearFlag } from "./internals.js";
import type { TemporaryOverrides } from "./temporaryOverrides.js";

interface PrivateScene {
  _activeCamera: Camera | null;
  _intermediateRendering: boolean;
}

interface PrivateGpuParticles {
  _timeDelta: number;
  updateInAnimate: boolean;
}

const sceneFields = (scene: Scene): PrivateScene => scene as never;

/** Makes materials draw as they do into a render target: in a render pass of their own, and without the prepass. */
export function overrideRenderPass(overrides: TemporaryOverrides, scene: Scene, passId: number, linear: boolean): void {
  overrides.set(scene.getEngine(), "currentRenderPassId", passId);
  overrides.set(sceneFields(scene), "_intermediateRendering", true);
  if (linear) overrideLinearFlag(overrides, scene.imageProcessingConfiguration);
  if (scene.prePassRenderer)
    overrides.set(scene.prePassRenderer as unknown as { _enabled: boolean }, "_enabled", false);
}

/** The public setter would tell the app's observers of a change, twice a frame. */
export function overrideActiveCamera(overrides: TemporaryOverrides, scene: Scene, camera: Camera): void {
  overrides.set(sceneFields(scene), "_activeCamera", camera);
}

/** Sprites and GPU particles move on as they are drawn. Drawn twice, they would run at twice their speed. */
export function stopTime(overrides: TemporaryOverrides, engine: AbstractEngine, thing: object): void {
  overrides.set(engine as unknown as { _deltaTime: number }, "_deltaTime", 0);
  if (!("_timeDelta" in thing)) return;
  overrides.set(thing as PrivateGpuParticles, "_timeDelta", 0);
  overrides.set(thing as PrivateGpuParticles, "updateInAnimate", true);
}

/**
 * Makes the override under which transparent things dim what is behind them, and add no colour of their own.
 * Each material sets its blend mode as it draws, so the factors can only be changed on their way to the engine.
 */
export function blendingWithoutSource({ alphaState }: AbstractEngine): (overrides: TemporaryOverrides) => void {
  const setFactors = alphaState.setAlphaBlendFunctionParameters.bind(alphaState);
  const withoutSource: typeof setFactors = (source, destination, sourceAlpha, destinationAlpha, target) => {
    const addsColor = source === BLEND_ONE || source === BLEND_SOURCE_ALPHA;
    setFactors(addsColor ? BLEND_ZERO : source, destination, sourceAlpha, destinationAlpha, target);
  };
  return (overrides) => overrides.set(alphaState, "setAlphaBlendFunctionParameters", withoutSource);
}

/** A level of detail has no public link to the mesh that it stands in for. */
export function masterOf(mesh: AbstractMesh): AbstractMesh {
  return mesh._masterMesh ?? mesh;
}

/**
 * Draws some of a mesh's instances. Babylon can only draw them all, or one by one, and an instance that is drawn by
 * itself loses its instanced buffers, such as its colour.
 */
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

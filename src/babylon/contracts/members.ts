// Babylon's private members that we use, each with its check and what is lost without it. A new one also needs a test
// whose title starts with its name, in tests/babylon or tests/browser/internals.test.ts.
// A member that holds what the app has given need only exist: Babylon does not check its type either.
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { Contract, exists, isArray, isBoolean, isMethod, isNumber } from "./contract.js";

type Fields = Record<string, unknown>;

/** A scene's stages inherit from arrays, but are none. */
const isList = (value: unknown): boolean => isNumber((value as Fields).length);
const isSmartArray = (value: unknown): boolean => isArray((value as Fields).data) && isNumber((value as Fields).length);

/** For a field that Babylon leaves undefined until it is used. `use` gets a stand-in, so the owner stays as it is. */
function isSetBy<Owner extends object>(field: string, use: (standIn: Owner) => unknown) {
  return (_: unknown, owner: Owner): boolean => {
    const standIn = Object.create(owner);
    use(standIn);
    return Object.hasOwn(standIn, field);
  };
}

/** For a field that a public getter returns. The getter runs on a stand-in, since it may make what is not there. */
function isReadBy(field: string, getter: string) {
  return (_: unknown, owner: object): boolean => Reflect.get(owner, getter, { [field]: owner }) === owner;
}

/** As `isReadBy`, for a field of the data that a mesh keeps beside itself. */
function isReadFromData(field: string, getter: string) {
  return (_: unknown, mesh: object): boolean =>
    Reflect.get(mesh, getter, { _internalMeshDataInfo: { [field]: mesh } }) === mesh;
}

export const ENGINE = new Contract("AbstractEngine", {
  _currentRenderTarget: [exists, "bloom"],
  _deltaTime: [isNumber, "secondDrawOfParticles"],
  _features: [(features) => isBoolean((features as Fields).supportRenderPasses), "secondDrawOfParticles"],
});

/** Babylon sets this member only as it draws. */
export const DRAWING_ENGINE = new Contract("AbstractEngine", { _currentEffect: [exists, "secondDraw"] });

export const WEBGL_ENGINE = new Contract("Engine", {
  _gl: [exists, "canvasTraits", "depth"],
  _finalizePipelineContext: [isMethod, "backgroundCompiling"],
  _readPixelsAsync: [isMethod, "readBack"],
});

export const WEBGPU_ENGINE = new Contract("WebGPUEngine", {
  _mainPassSampleCount: [isNumber, "canvasTraits"],
});

export const WEBGPU_SNAPSHOT = new Contract("WebGPUEngine", {
  _snapshotRendering: [(snapshot) => isBoolean((snapshot as Fields).play), "secondDraw"],
});

export const WEBGPU_PREPASS = new Contract("WebGPUEngine", { _mrtAttachments: [isArray, "secondDraw"] });

export const WEBGL_TARGET = new Contract("RenderTargetWrapper", {
  _depthStencilBuffer: [exists, "secondDraw"],
  _generateStencilBuffer: [isBoolean, "secondDraw"],
});

// These four are verified only once depth is read, for an effect or for the canvas.
export const WEBGL_DEPTH_ENGINE = new Contract("Engine", { _bindUnboundFramebuffer: [isMethod, "depth"] });
export const WEBGL_DEPTH_TARGET = new Contract("RenderTargetWrapper", {
  _framebuffer: [exists, "depth"],
  _MSAAFramebuffer: [exists, "depth"],
});
export const WEBGPU_DEPTH_ENGINE = new Contract("WebGPUEngine", {
  _renderEncoder: [exists, "depth"],
  _endCurrentRenderPass: [isMethod, "depth"],
  _textureHelper: [(helper) => isMethod((helper as Fields).resolveMSAADepthTexture), "depth"],
});
export const WEBGPU_DEPTH_TEXTURE = new Contract("InternalTexture", {
  _hardwareTexture: [
    (texture) => isMethod((texture as Fields).getMSAATexture) && exists((texture as Fields).underlyingResource),
    "depth",
  ],
});

export const EFFECT = new Contract("Effect", { _bindTexture: [isMethod, "directBinding"] });

/** Verified once a linear view draws a shader that writes screen colours. */
export const SWAPPED_EFFECT = new Contract("Effect", {
  _pipelineContext: [exists, "displayColors"],
  _uniforms: [exists, "displayColors"],
  _samplers: [exists, "displayColors"],
  _samplerList: [isArray, "displayColors"],
  _multiTarget: [isBoolean, "displayColors"],
  _processFinalCode: [exists, "displayColors"],
  _processCodeAfterIncludes: [(_, effect) => "_processCodeAfterIncludes" in effect, "displayColors"],
});

export const CAMERA = new Contract("Camera", { _postProcesses: [isArray, "bloom"] });

export const POST_PROCESS = new Contract<PostProcess>("PostProcess", {
  _samples: [exists, "movedSamples"],
  _textureType: [exists, "inputTypes"],
  _options: [exists, "inputSizes"],
  _textureCache: [isArray, "inputRelease"],
  _forcedOutputTexture: [isSetBy("_forcedOutputTexture", (pass) => (pass.inputTexture = {} as never)), "inputTypes"],
  _shareOutputWithPostProcess: [
    isSetBy("_shareOutputWithPostProcess", (pass) => pass.shareOutputWith(pass)),
    "inputTypes",
  ],
});

/** Babylon sets this member only when it is given a camera. */
export const POST_PROCESS_OF_CAMERA = new Contract("PostProcess", { _scene: [exists, "sceneLink"] });

export const SCENE = new Contract("Scene", {
  _clearColor: [exists, "prePassBackground"],
  _beforeRenderingMeshStage: [isList, "secondDraw"],
  _afterRenderingMeshStage: [isList, "secondDraw"],
});

export const SCENE_WITH_CAMERA = new Contract("Scene", { _activeCamera: [exists, "preparedSwitch"] });

export const SCENE_WITH_PEELING = new Contract("Scene", {
  _useOrderIndependentTransparency: [exists, "secondDraw"],
});

export const SCENE_WITH_PIPELINES = new Contract("Scene", {
  _postProcessRenderPipelineManager: [
    isReadBy("_postProcessRenderPipelineManager", "postProcessRenderPipelineManager"),
    "pipelineToneMapping",
  ],
});

// These two are verified only once a bloom moves in a chain.
export const PIPELINE = new Contract("PostProcessRenderPipeline", { _renderEffects: [exists, "pipelinePlaces"] });
export const PIPELINE_EFFECT = new Contract("PostProcessRenderEffect", {
  _indicesForCamera: [exists, "pipelinePlaces"],
});

export const PEELING_RENDERER = new Contract("DepthPeelingRenderer", {
  _renderPassIds: [isArray, "linearLight"],
  _outputRT: [exists, "peeledLight"],
});

export const PREPASS_RENDERER = new Contract("PrePassRenderer", { _enabled: [isBoolean, "secondDraw"] });

export const IMAGE_PROCESSING = new Contract("ImageProcessingConfiguration", {
  _isEnabled: [exists, "pipelineToneMapping"],
});

export const IMAGE_PROCESSING_DEFINES = new Contract("ImageProcessingConfigurationDefines", {
  IMAGEPROCESSINGPOSTPROCESS: [isBoolean, "linearLight", "secondDraw"],
});

export const RENDERING_GROUP = new Contract("RenderingGroup", {
  _opaqueSubMeshes: [isSmartArray, "linearLight", "secondDraw", "depth"],
  _alphaTestSubMeshes: [isSmartArray, "linearLight", "secondDraw"],
  _transparentSubMeshes: [isSmartArray, "linearLight", "secondDraw"],
  _spriteManagers: [isSmartArray, "secondDrawOfParticles"],
  _particleSystems: [isSmartArray, "secondDrawOfParticles"],
  _transparentSortCompareFn: [isMethod, "secondDraw"],
  _empty: [isBoolean, "secondDraw", "depth"],
});

export const SUB_MESH = new Contract("SubMesh", {
  _drawWrappers: [isArray, "linearLight"],
  _id: [isNumber, "secondDraw"],
  _alphaIndex: [exists, "secondDraw"],
  _distanceToCamera: [isNumber, "secondDraw"],
});

export const DRAW_WRAPPER = new Contract("DrawWrapper", {
  _forceRebindOnNextCall: [isBoolean, "linearLight"],
  _wasPreviouslyReady: [isBoolean, "linearLight"],
});

/** They are those of a sub-mesh that Babylon has just found ready. */
export const READY_DEFINES = new Contract("MaterialDefines", {
  _renderId: [(id) => isNumber(id) && id !== -1, "preparedSwitch"],
});

export const MATERIAL = new Contract("Material", {
  _storeEffectOnSubMeshes: [exists, "secondDraw"],
  _onEffectCreatedObservable: [isReadBy("_onEffectCreatedObservable", "onEffectCreatedObservable"), "secondDraw"],
  _onBindObservable: [isReadBy("_onBindObservable", "onBindObservable"), "secondDraw"],
  _onUnBindObservable: [isReadBy("_onUnBindObservable", "onUnBindObservable"), "secondDraw"],
  _supportGlowLayer: [isBoolean, "glowMode"],
  _glowModeEnabled: [(_, material) => "_glowModeEnabled" in material, "glowMode"],
});

export const PLUGIN_MANAGER = new Contract("MaterialPluginManager", {
  _codeInjectionPoints: [exists, "boundsOfPlugins"],
});

export const MESH = new Contract("Mesh", {
  _masterMesh: [exists, "levelsOfDetail"],
  _instanceDataStorage: [(storage) => "hardwareInstancedRendering" in (storage as Fields), "secondDraw"],
  _getInstanceDataStorage: [isMethod, "secondDraw"],
  _getInstancesRenderList: [isMethod, "secondDraw"],
  _updateInstancedBuffers: [isMethod, "secondDraw"],
  _invalidateInstanceVertexArrayObject: [isMethod, "secondDraw"],
  _internalMeshDataInfo: [exists, "secondDraw"],
});

export const MESH_DATA = new Contract("Mesh", {
  _onBeforeRenderObservable: [isReadFromData("_onBeforeRenderObservable", "onBeforeRenderObservable"), "secondDraw"],
  _onAfterRenderObservable: [isReadFromData("_onAfterRenderObservable", "onAfterRenderObservable"), "secondDraw"],
  _onBeforeBindObservable: [isReadFromData("_onBeforeBindObservable", "onBeforeBindObservable"), "secondDraw"],
  _onBeforeDrawObservable: [isReadFromData("_onBeforeDrawObservable", "onBeforeDrawObservable"), "secondDraw"],
});

/** Babylon sets this member only as it draws the instances. */
export const INSTANCED_MESH = new Contract("Mesh", { _userInstancedBuffersStorage: [exists, "valuesOfInstances"] });

/** What `_getInstancesRenderList` returns. */
export const INSTANCES_BATCH = new Contract("InstancesBatch", {
  mustReturn: [isBoolean, "secondDraw"],
  renderSelf: [isArray, "secondDraw"],
  visibleInstances: [isArray, "secondDraw"],
  hardwareInstancedRendering: [isArray, "secondDraw"],
  parent: [(storage) => isNumber((storage as Fields).instancesBufferSize), "secondDraw"],
});

export const GPU_PARTICLES = new Contract("GPUParticleSystem", {
  _timeDelta: [isNumber, "secondDrawOfParticles"],
  _currentRenderId: [isNumber, "secondDrawOfParticles"],
  _randomTexture: [exists, "disposedParticles"],
});

export const TARGET_TEXTURE = new Contract("RenderTargetTexture", {
  _objectRenderer: [exists, "secondDrawInTextures"],
});

// Babylon sets these two members only as it draws the texture.
export const DRAWN_TEXTURE = new Contract("RenderTargetTexture", {
  _currentUseCameraPostProcess: [exists, "linearLight"],
});
export const DRAWN_CUBE = new Contract("RenderTargetTexture", { _currentFaceIndex: [isNumber, "bloom"] });

export const CONNECTION_POINT = new Contract("NodeRenderGraphConnectionPoint", {
  _typeConnectionSource: [exists, "blockOutputType"],
});

/** Of the prototype, since our block overrides these. */
export const GRAPH_BLOCK = new Contract("NodeRenderGraphBlock", {
  _addDependenciesInput: [isMethod, "blockDependencies"],
  _frameGraphTask: [isReadBy("_frameGraphTask", "task"), "block"],
  _buildBlock: [isMethod, "block"],
  _deserialize: [isMethod, "block"],
  _dumpPropertiesCode: [isMethod, "block"],
});

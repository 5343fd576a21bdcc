// Babylon's private members, each behind a function that says why it is needed. Those of the second draw are in
// secondDraw/. contracts/members.ts says what happens when a later Babylon lacks one.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Engine } from "@babylonjs/core/Engines/engine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { NodeRenderGraphConnectionPoint } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraphBlockConnectionPoint.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import { ThinTexture } from "@babylonjs/core/Materials/Textures/thinTexture.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { works } from "./contracts/capabilities.js";
import {
  CONNECTION_POINT,
  DRAWN_CUBE,
  EFFECT,
  PIPELINE,
  PIPELINE_EFFECT,
  SCENE_WITH_PIPELINES,
} from "./contracts/members.js";
import { isSameThing, unwrap } from "./proxies.js";
import type { TemporaryOverrides } from "./temporaryOverrides.js";

interface PrivatePostProcess {
  _samples: number;
  _options: number | { width?: number; height?: number };
  _textureType: number;
  _forcedOutputTexture: RenderTargetWrapper | null;
  _shareOutputWithPostProcess: PostProcess | null;
  _textureCache: { texture: RenderTargetWrapper }[];
}

interface PrivatePipelineEffect {
  getPostProcesses(camera: Camera): PostProcess[] | null | undefined;
  _indicesForCamera: Record<string, number[] | undefined>;
}

interface PrivatePipeline {
  getClassName(): string;
  _renderEffects: Record<string, PrivatePipelineEffect>;
}

interface PrivateScene {
  _clearColor: Color4;
  _postProcessRenderPipelineManager?: { supportedPipelines: PrivatePipeline[] };
}

interface PrivateConfiguration {
  _isEnabled: boolean;
}

const postProcessFields = (postProcess: PostProcess): PrivatePostProcess => postProcess as never;
const sceneFields = (scene: Scene): PrivateScene => scene as never;
const configurationFields = (configuration: ImageProcessingConfiguration): PrivateConfiguration =>
  configuration as never;

/** A camera's post-processes. One that has been detached leaves a null. */
export type Chain = readonly (PostProcess | null)[];

/** An empty list, so that a frame need not make one. */
export const NONE: readonly never[] = [];

/** A camera has no public list of its post-processes. */
export function chainOf(camera: Camera): Chain {
  return unwrap(camera)._postProcesses ?? NONE;
}

/** Detaching and attaching it instead would make Babylon rebuild the chain's textures every frame. */
export function hideFromChain(overrides: TemporaryOverrides, camera: Camera, postProcess: PostProcess): void {
  overrides.set(camera._postProcesses, camera._postProcesses.indexOf(postProcess), null);
}

/** The public setter would rebuild the input each time. */
export function overrideSamples(overrides: TemporaryOverrides, postProcess: PostProcess, samples: number): void {
  overrides.set(postProcessFields(postProcess), "_samples", samples);
}

/** As `overrideSamples`, for good. On WebGPU the public setter also spoils the depth buffer, going from 4 to 1. */
export function storeSamples(postProcess: PostProcess, samples: number): void {
  if (!works("movedSamples")) Reflect.set(PostProcess.prototype, "samples", samples, postProcess);
  else
    postProcessFields(postProcess)._samples = Math.min(samples, postProcess.getEngine().getCaps().maxMSAASamples || 1);
}

/** Nothing public tells the type of a post-process's input before it has drawn. */
export function inputTypeOf(postProcess: PostProcess): number {
  return postProcessFields(postProcess)._textureType;
}

/** A pass may be given a texture to take in place of its own input, as TAA's last is, or share another pass's. */
export function usedInputTypeOf(postProcess: PostProcess): number {
  const { _shareOutputWithPostProcess: shared, _forcedOutputTexture: forced } = postProcessFields(postProcess);
  return shared ? inputTypeOf(shared) : (forced?.texture?.type ?? inputTypeOf(postProcess));
}

/** The share of a view's width and height that a pass's input has. One of a fixed size gets the larger of the two. */
export function inputScaleOf(postProcess: PostProcess, width: number, height: number): number {
  const size = postProcessFields(postProcess)._options ?? 1;
  return typeof size === "number" ? size : Math.max((size.width ?? 0) / width, (size.height ?? 0) / height) || 1;
}

/** Only the constructor takes the type. Inputs of the old type are freed. */
export function changeInputType(postProcess: PostProcess, type: number): void {
  if (inputTypeOf(postProcess) === type) return;
  postProcessFields(postProcess)._textureType = type;
  releaseInputs(postProcess);
}

/** As `changeInputType`, until the overrides are restored. The caller frees the old inputs. */
export function overrideInputType(overrides: TemporaryOverrides, postProcess: PostProcess, type: number): void {
  overrides.set(postProcessFields(postProcess), "_textureType", type);
}

/** A post-process keeps the input of every past size for 100 frames: gigabytes, while a window is dragged. */
export function releaseInputs(postProcess: PostProcess, keep: readonly (RenderTargetWrapper | null)[] = []): void {
  const cache = postProcessFields(postProcess)._textureCache ?? NONE;
  for (let i = cache.length - 1; i >= 0; i--) {
    if (keep.includes(cache[i].texture)) continue;
    if (cache[i].texture === postProcess.inputTexture) postProcess.markTextureDirty();
    cache.splice(i, 1)[0].texture.dispose();
  }
}

/** The public setter would tell the app's observers of a change, twice a frame. */
export function overrideClearColor(overrides: TemporaryOverrides, scene: Scene, color: Color4): void {
  overrides.set(sceneFields(scene), "_clearColor", color);
}

/** Turns `isEnabled` on. The public setter would make every material prepare its shader again. */
export function overrideEnabled(overrides: TemporaryOverrides, configuration: ImageProcessingConfiguration): void {
  overrides.set(configurationFields(configuration), "_isEnabled", true);
}

/** The public getter would create the manager, and exists only where pipelines are imported. */
function pipelinesOf(scene: Scene): readonly PrivatePipeline[] {
  if ("postProcessRenderPipelineManager" in scene) SCENE_WITH_PIPELINES.verify(scene);
  return sceneFields(scene)._postProcessRenderPipelineManager?.supportedPipelines ?? NONE;
}

export function hasDefaultPipeline(scene: Scene): boolean {
  return pipelinesOf(scene).some((pipeline) => pipeline.getClassName() === "DefaultRenderingPipeline");
}

/** Cameras of one name share an effect's list of places, which can follow the chain of only one of them. */
const followedCameras = new WeakMap<number[], Camera>();

function followsCamera(effect: PrivatePipelineEffect, places: number[], camera: Camera): boolean {
  const followed = followedCameras.get(places);
  if (followed && !followed.isDisposed()) return isSameThing(followed, camera);
  const chain = chainOf(camera);
  const isOn = effect.getPostProcesses(camera)?.some((pass) => chain.some((each) => isSameThing(each, pass)));
  if (!isOn && !places.some((place) => chain[place] === null)) return false;
  followedCameras.set(places, camera);
  return true;
}

/**
 * A pipeline remembers the places of its passes, and switches an effect on again only if those places are gaps.
 * Call before the chain changes.
 */
export function renumberPipelinePasses(camera: Camera, newPlace: (old: number) => number): void {
  for (const pipeline of pipelinesOf(camera.getScene())) {
    PIPELINE.verify(pipeline);
    for (const effect of Object.values(pipeline._renderEffects ?? {})) {
      PIPELINE_EFFECT.verify(effect);
      const places = unwrap(effect)._indicesForCamera?.[camera.name];
      if (places && followsCamera(effect, places, camera)) places.forEach((old, i) => (places[i] = newPlace(old)));
    }
  }
}

/** No post-process can run for a camera that draws both eyes at once. WebXR marks one in its own way. */
export function isMultiview(camera: Camera): boolean {
  return Boolean(camera._renderingMultiview || (camera as { _multiviewTexture?: unknown })._multiviewTexture);
}

/** Babylon's screenshots have nothing but this name to be known by. */
export function isScreenshot(texture: RenderTargetTexture | null | undefined): boolean {
  return texture?.name === "screenShot";
}

/** The inner passes interrupt the chain, and have to bind its target again. Null is the canvas. */
export function boundTarget(engine: AbstractEngine): RenderTargetWrapper | null {
  return unwrap(unwrap(engine)._currentRenderTarget);
}

/** Nothing public tells the frame that records a WebGPU snapshot from those that replay it. */
export function isReplaying(engine: AbstractEngine): boolean {
  return Boolean((engine as { _snapshotRendering?: { play: boolean } })._snapshotRendering?.play);
}

/** The target to bind again may be one face of a cube. */
export function faceBeingDrawn(texture: RenderTargetTexture): number {
  if (texture.postProcesses?.length) DRAWN_CUBE.verify(texture);
  return (texture as unknown as { _currentFaceIndex: number })._currentFaceIndex;
}

const wrappedTextures = new WeakMap<InternalTexture, ThinTexture>();

type Sampling = Pick<ThinTexture, "wrapU" | "wrapV" | "anisotropicFilteringLevel">;

const PLAIN_SAMPLING: Sampling = {
  wrapU: Constants.TEXTURE_CLAMP_ADDRESSMODE,
  wrapV: Constants.TEXTURE_CLAMP_ADDRESSMODE,
  anisotropicFilteringLevel: 1,
};

/** A texture that Babylon's public `setTexture` takes, and samples in the given way. */
export function sampledAs(texture: InternalTexture, sampling = PLAIN_SAMPLING): ThinTexture {
  let wrapper = wrappedTextures.get(texture);
  if (!wrapper) wrappedTextures.set(texture, (wrapper = new ThinTexture(texture)));
  wrapper.wrapU = sampling.wrapU;
  wrapper.wrapV = sampling.wrapV;
  wrapper.anisotropicFilteringLevel = sampling.anisotropicFilteringLevel;
  return wrapper;
}

/** The public ways to bind a texture all need a `Texture` around it. */
export function bindTexture(effect: Effect, sampler: string, texture: InternalTexture | null): void {
  EFFECT.verify(effect);
  // WebGPU repeats a texture that has no wrap mode, and Babylon forgets every wrap mode when the device is lost.
  if (texture?.wrapU === null && effect.getEngine().isWebGPU) texture.wrapU = texture.wrapV = PLAIN_SAMPLING.wrapU;
  if (works("directBinding")) effect._bindTexture(sampler, texture);
  else effect.setTexture(sampler, texture && sampledAs(texture));
}

/** Gives a block's output the type of one of its inputs, as Babylon's own post-process blocks do. */
export function followTypeOf(
  output: NodeRenderGraphConnectionPoint,
  input: () => NodeRenderGraphConnectionPoint,
  otherwise: NodeRenderGraphConnectionPoint["type"],
): void {
  CONNECTION_POINT.verify(output);
  if (works("blockOutputType")) output._typeConnectionSource = input;
  else output.type = otherwise;
}

/** On WebGL the public `readPixels` waits for the GPU. Resolves to null where nothing else exists (WebGL1). */
export async function readWithoutWaiting(
  engine: AbstractEngine,
  target: RenderTargetWrapper,
): Promise<Uint8Array | null> {
  const { width, height } = target;
  const canRead = engine.isWebGPU || ((engine as Engine).webGLVersion >= 2 && works("readBack"));
  if (!canRead) return null;
  const startReading = (): Promise<ArrayBufferView> | null => {
    if (engine.isWebGPU) return engine.readPixels(0, 0, width, height, true, false);
    const { RGBA, UNSIGNED_BYTE } = WebGLRenderingContext;
    const bytes = new Uint8Array(width * height * 4);
    return (engine as Engine)._readPixelsAsync(0, 0, width, height, RGBA, UNSIGNED_BYTE, bytes);
  };
  const previous = boundTarget(engine);
  engine.bindFramebuffer(target, 0, undefined, undefined, true);
  try {
    // Not awaited, so the previous target is bound again before anything else draws.
    return startReading() as Promise<Uint8Array> | null;
  } finally {
    if (previous) engine.bindFramebuffer(previous);
    else engine.restoreDefaultFramebuffer(true);
  }
}

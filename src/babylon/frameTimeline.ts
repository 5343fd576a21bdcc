// A frame, from start to end. Every observer that a bloom has on a frame is in this file, but for a snapshot's.
//
// With cameras' post-processes, in `FrameTimeline`:
//
//   1. onBeforeRender               If the last frame threw, restore its overrides. Forget the depth that it owed.
//                                   The app's own code runs next.
//   2. onBeforeRenderTargetsRender  The first time in a frame: verify Babylon's members, read the settings, choose
//                                   the state to show, put the chains in order, and override what is not fit for HDR.
//      (the scene's render targets are drawn, and steps 4 and 5 follow for each one that has a bloom)
//   3. onBeforeCameraRender         For each camera, as far as step 6. Its own render targets are drawn next.
//      onAfterRenderTargetsRender   Fit in any pass that has come since step 2, as a fluid's does. Override the clear
//                                   colour with its linear stand-in, or with nothing for an overlay.
//                                   Have the GUI drawn after the bloom.
//   4. PostProcess.activate         The bloom finds which view this is, and binds its input. The scene is drawn.
//      on…RenderingGroup            Before each group, replace its stale shaders. After it, draw its emitters again,
//                                   and keep its depth if an effect reads that and a later group will clear it.
//      the chain's onBeforeRender   If the chain holds only blooms, note where the scene's depth is.
//   5. PostProcess.apply            The bloom draws the plan's passes; Babylon, the combine. Where other passes
//                                   follow, the GUI is drawn now. Where none do, the canvas is now owed that depth.
//   6. onAfterCameraRender          Restore what step 3 has overridden.
//   7. onAfterRender                Restore the chains. Then read probes back, free spare targets, and do what had
//                                   to wait for the frame's end.
//
// The depth is written just before the first draw that is tested against it, which may come after step 7. It is
// forgotten when the canvas's depth is cleared, or the engine begins a frame. A camera's output counts as its canvas.
//
// With a frame graph, in `followFrameGraph`: read the settings at step 1; draw the emitters of the main renderer's
// groups; the task does step 5, and draws the combine; then step 7. No chain or clear colour is overridden, since the
// app builds the graph itself.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import type { ObjectRenderer } from "@babylonjs/core/Rendering/objectRenderer.js";
import type { RenderingGroupInfo } from "@babylonjs/core/Rendering/renderingManager.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { CanvasDepth } from "./canvasDepth/canvasDepth.js";
import { works } from "./contracts/capabilities.js";
import { verifySceneContents } from "./contracts/verifyScene.js";
import type { ChainBloom, FrameClient } from "./chain/chainBloom.js";
import { HiddenBlooms, moveInCamera, moveInTexture } from "./chain/chainMoves.js";
import { placeOf } from "./chain/chainOrder.js";
import { moveSamplesToFirstPass } from "./chain/chainSamples.js";
import type { ChainView } from "./chain/chainView.js";
import { keepDepthForFluid } from "./chain/fluidDepth.js";
import { claimScene, releaseScene } from "./chain/oneCopy.js";
import { PeeledLight } from "./chain/peeledLight.js";
import { setGroup, type DrawnGroup } from "./secondDraw/drawnGroup.js";
import { findGroup, verifyGroup } from "./secondDraw/groupFinder.js";
import { chainOf, isMultiview, NONE, releaseInputs, type Chain } from "./internals.js";
import { GraphMarks } from "./linear/displayColors/graphMarks.js";
import { EnginePatch } from "./linear/enginePatch.js";
import { LinearOutput } from "./linear/linearOutput.js";
import { SceneBlooms, type SceneBloom } from "./chain/sceneBlooms.js";
import { StateGate } from "./linear/stateGate.js";
import { unwrap } from "./proxies.js";
import { TemporaryOverrides } from "./temporaryOverrides.js";
import { ViewSetup } from "./chain/viewSetup.js";

const watchesGroups = ({ core }: SceneBloom): boolean => core.watchesGroups;

const timelines = new WeakMap<Scene, FrameTimeline>();

/** The timeline that all of a scene's post-process blooms share. */
export function timelineOf(scene: Scene): FrameTimeline {
  if (!timelines.has(scene)) timelines.set(scene, new FrameTimeline(scene));
  return timelines.get(scene)!;
}

export class FrameTimeline {
  readonly #scene: Scene;
  readonly #blooms: SceneBlooms;
  readonly #linearOutput: LinearOutput;
  readonly #gate: StateGate;
  readonly #afterFrame: (() => void)[] = [];
  readonly #frameOverrides = new TemporaryOverrides();
  readonly #cameraOverrides = new TemporaryOverrides();
  readonly #textureOverrides = new TemporaryOverrides();
  readonly #drawnGroup = {} as DrawnGroup;
  readonly #setup: ViewSetup;
  readonly #hidden = new HiddenBlooms();
  readonly #peeledLight: PeeledLight;
  readonly #canvasDepth: CanvasDepth;
  readonly #observers: { remove(): void }[];
  /** A scene behind a proxy would call a proxy of the timeline, which has no private members. */
  readonly #readiness = { isReady: (): boolean => this.isReady() };
  /** Noted ahead, since a refraction texture may set the scene's flag while it draws. */
  #isCameraLinear = false;
  #phase: "between frames" | "before cameras" | "cameras" = "between frames";

  public constructor(scene: Scene) {
    this.#scene = scene;
    this.#blooms = new SceneBlooms(scene);
    this.#linearOutput = new LinearOutput(scene, this.#blooms);
    this.#gate = new StateGate(scene, this.#blooms.cores, () => this.#linearOutput.findWork());
    this.#setup = new ViewSetup(scene, this.#blooms);
    this.#peeledLight = new PeeledLight(scene, this.#blooms);
    this.#canvasDepth = new CanvasDepth(scene, this.#blooms, this.#linearOutput.enginePatch.depthWatch);
    claimScene(scene);
    const beforeOthers = [undefined, true] as const;
    this.#observers = [
      scene.onBeforeRenderObservable.add(() => this.#resetFrame(), ...beforeOthers),
      scene.onBeforeRenderObservable.add(() => this.#canvasDepth.beginFrame(), ...beforeOthers),
      scene.onBeforeRenderTargetsRenderObservable.add(() => this.#beforeRenderTargets()),
      scene.onBeforeCameraRenderObservable.add(() => this.#beforeCamera()),
      scene.onAfterRenderTargetsRenderObservable.add(() => this.#afterRenderTargets()),
      scene.onBeforeRenderingGroupObservable.add((info) => this.#beforeGroup(unwrap(info))),
      scene.onAfterRenderingGroupObservable.add((info) => this.#afterGroup(unwrap(info))),
      scene.postProcessManager.onBeforeRenderObservable.add(() => this.#canvasDepth.beforeChain()),
      scene.onAfterCameraRenderObservable.add(() => this.#cameraOverrides.restore(), ...beforeOthers),
      scene.onAfterRenderObservable.add(() => this.#resetFrame(), ...beforeOthers),
      scene.onAfterRenderObservable.add(() => this.#endFrame()),
      scene.onDisposeObservable.add(() => this.#resetFrame()),
      scene.getEngine().onBeginFrameObservable.add(() => this.#canvasDepth.forget()),
      scene.getEngine().onEndFrameObservable.add(() => this.#setup.overlays.endEngineFrame()),
    ];
    scene.addIsReadyCheck(this.#readiness);
  }

  /** Whether the scene may be in a bloom's input already, so that taking the bloom away now would lose the frame. */
  public get isDrawingCameras(): boolean {
    // An engine that is being disposed would ask again, for ever.
    return this.#phase === "cameras" && !this.#scene.getEngine().isDisposed;
  }

  public join(bloom: ChainBloom): SceneBloom {
    const joined = this.#blooms.add(bloom);
    const { postProcess } = joined;
    this.#canvasDepth.add(joined);
    joined.observers.push(
      postProcess.onSizeChangedObservable.add(() => keepDepthForFluid(postProcess, joined.view?.chain ?? NONE)),
      postProcess.onBeforeRenderObservable.add(() => this.#canvasDepth.beforeCombine()),
      postProcess.onAfterRenderObservable.add(() => this.#setup.layers.afterBloom(postProcess)),
      postProcess.onAfterRenderObservable.add(() => this.#canvasDepth.afterCombine(postProcess)),
    );
    if (!works("bloom")) this.#blooms.withdraw();
    return joined;
  }

  /** The last bloom to leave takes the observers away. */
  public leave(bloom: SceneBloom): void {
    this.restoreOverrides();
    this.#canvasDepth.remove(bloom);
    this.#blooms.remove(bloom);
    bloom.hdrChain.release();
    for (const observer of bloom.observers) observer.remove();
    if (this.#blooms.list.length > 0) return;
    this.#peeledLight.release();
    releaseScene(this.#scene);
    this.#linearOutput.dispose();
    for (const observer of this.#observers) observer.remove();
    this.#scene.removeIsReadyCheck(this.#readiness);
    timelines.delete(this.#scene);
  }

  /** Whether the next frame would show the latest state. */
  public isReady(): boolean {
    if (this.#phase !== "between frames") return true;
    verifySceneContents(this.#scene);
    return this.#gate.update();
  }

  /** It runs when this frame has ended, or if that throws, as the next one starts or the scene is disposed. */
  public afterFrame(action: () => void): void {
    this.#afterFrame.push(action);
  }

  public restoreOverrides(): void {
    this.#textureOverrides.restore();
    this.#cameraOverrides.restore();
    this.#frameOverrides.restore();
    this.#hidden.attachDisplaced();
    this.#setup.layers.forget();
  }

  /** Steps 1 and 7. */
  #resetFrame(): void {
    this.#phase = "between frames";
    this.#linearOutput.resetFrame();
    this.restoreOverrides();
    while (this.#afterFrame.length > 0) this.#afterFrame.shift()!();
  }

  /** Step 2. It is the first event after the app's own `onBeforeRender` code, and comes again for each camera. */
  #beforeRenderTargets(): void {
    if (this.#phase === "between frames") this.#beginFrame();
    this.#isCameraLinear = this.#blooms.isLinearCamera(this.#scene.activeCamera);
  }

  #beginFrame(): void {
    const blooms = this.#blooms;
    const { cameras, textures, activeCamera, prePassRenderer } = this.#scene;
    this.#phase = "before cameras";
    verifySceneContents(this.#scene);
    if (!works("bloom")) blooms.withdraw();
    for (let i = 0; i < blooms.cores.length; i++) blooms.cores[i].beginFrame();
    this.#gate.update();
    for (let i = 0; i < blooms.list.length; i++) this.#followSwitch(blooms.list[i]);
    for (let i = 0; i < cameras.length; i++) this.#putInOrder(chainOf(cameras[i]), cameras[i]);
    for (let i = 0; i < cameras.length; i++) this.#hideThoseThatAreOff(cameras[i]);
    for (let i = 0; i < cameras.length; i++) this.#prepareChain(chainOf(cameras[i]), cameras[i].outputRenderTarget);
    for (let i = 0; i < textures.length; i++) {
      const texture = textures[i] as RenderTargetTexture;
      if (!texture.postProcesses) continue;
      this.#putInOrder(texture.postProcesses, null);
      this.#prepareChain(texture.postProcesses, texture);
    }
    for (let i = 0; i < blooms.list.length; i++) blooms.list[i].hdrChain.releaseUnused();
    this.#peeledLight.prepare(this.#frameOverrides);
    // With subsurface scattering the prepass would add a tone mapping of its own.
    if (prePassRenderer && blooms.isLinearCamera(activeCamera))
      this.#frameOverrides.set(prePassRenderer, "disableGammaTransform", true);
  }

  #followSwitch(bloom: SceneBloom): void {
    const { core, postProcess } = bloom;
    const { preserveColors } = core.shown.state;
    if (bloom.wasActive === core.isActive && bloom.didPreserveColors === preserveColors) return;
    bloom.wasActive = core.isActive;
    bloom.didPreserveColors = preserveColors;
    // Another pass may be the first of its chain now, and the first needs a depth buffer.
    for (const camera of this.#scene.cameras) for (const each of chainOf(camera)) each?.markTextureDirty();
    this.#scene.prePassRenderer?.markAsDirty();
    if (!core.isActive) releaseInputs(postProcess);
  }

  /** @param camera Whose chain it is, or null for a texture's. */
  #putInOrder(chain: Chain, camera: Camera | null): void {
    if (camera?.rigParent) return;
    const blooms = this.#blooms;
    for (let i = 0; i < blooms.list.length; i++) {
      const { core, postProcess } = blooms.list[i];
      const index = chain.indexOf(postProcess);
      if (index < 0 || (camera && !core.isActive)) continue;
      const place = placeOf(chain, index, blooms.replacesToneMapping(chain));
      if (camera) moveInCamera(postProcess, camera, place);
      else moveInTexture(postProcess, chain, place);
    }
  }

  #hideThoseThatAreOff(camera: Camera): void {
    const { list } = this.#blooms;
    for (let i = 0; i < list.length; i++) {
      const { core, postProcess } = list[i];
      if (!chainOf(camera).includes(postProcess)) continue;
      if (core.isActive && isMultiview(camera)) core.warnOnce("a multiview camera gets no bloom. Turn multiview off.");
      if (!core.isActive || isMultiview(camera)) this.#hidden.hide(this.#frameOverrides, camera, postProcess);
    }
  }

  #prepareChain(chain: Chain, output: { readonly samples: number } | null): void {
    if (!this.#blooms.firstIn(chain, false)) return;
    moveSamplesToFirstPass(chain, output, this.#blooms, this.#frameOverrides);
    this.#keepHdr(chain);
  }

  #keepHdr(chain: Chain): void {
    const blooms = this.#blooms;
    if (blooms.preservesColors(chain)) return;
    for (let i = 0; i < chain.length; i++) blooms.of(chain[i])?.hdrChain.prepare(chain, this.#frameOverrides);
  }

  /** Step 3. */
  #beforeCamera(): void {
    this.#phase = "cameras";
    this.#cameraOverrides.restore();
  }

  #afterRenderTargets(): void {
    const { activeCamera, prePass } = this.#scene;
    // A camera's chain is cleared right after this. The prepass is also cleared once before any camera's events.
    if ((this.#phase !== "cameras" && !prePass) || !activeCamera) return;
    this.#putInOrder(chainOf(activeCamera), activeCamera);
    this.#keepHdr(chainOf(activeCamera));
    this.#setup.prepareCamera(activeCamera, this.#cameraOverrides);
  }

  /** Step 4. */
  public beforeInput(bloom: SceneBloom, view: ChainView): void {
    // If the bloom had been withdrawn, the app has attached it again.
    bloom.isWithdrawn = false;
    bloom.view = view;
    // The app may draw a texture by hand, before the scene has had a frame.
    if (this.#phase === "between frames") this.#linearOutput.patchConfigurations();
    this.#setup.prepareInput(bloom, view, this.#textureOverrides);
  }

  #beforeGroup(info: RenderingGroupInfo): void {
    const blooms = this.#blooms;
    verifyGroup(info);
    this.#linearOutput.beforeGroup(info);
    if (!blooms.list.some(watchesGroups)) return;
    const drawn = this.#drawnGroup;
    const chain = findGroup(drawn, info, this.#scene);
    for (let i = 0; i < chain.length; i++) {
      const bloom = blooms.of(chain[i]);
      if (!bloom || !watchesGroups(bloom)) continue;
      drawn.isLinear = drawn.refraction ? this.#isCameraLinear : blooms.isLinearChain(chain, false);
      bloom.core.beforeGroup(drawn);
    }
  }

  #afterGroup({ renderingManager, renderingGroupId }: RenderingGroupInfo): void {
    const { list } = this.#blooms;
    const isWatched = renderingManager.getRenderingGroup(renderingGroupId) === this.#drawnGroup.group;
    for (let i = 0; isWatched && i < list.length; i++) list[i].core.afterGroup();
    this.#linearOutput.afterGroup();
  }

  /** Whether a chain is linear only because of its blooms. */
  public changesColors({ chain, isLinear }: ChainView): boolean {
    return isLinear && !this.#blooms.isLinearAnyway(chain);
  }

  /** Step 5. */
  public beforeGlow({ core }: SceneBloom): void {
    this.#textureOverrides.restore();
    // A texture that is drawn by hand is a frame of its own, and no event tells when the one before it ended.
    if (this.#phase === "between frames") core.endFrame();
  }

  /** Step 7. */
  #endFrame(): void {
    const { list } = this.#blooms;
    for (let i = 0; i < list.length; i++) list[i].core.endFrame();
  }
}

/** What a frame graph's bloom has to know of the graph as it runs. */
export interface GraphView {
  /** What draws the scene that is bloomed. */
  readonly renderer: ObjectRenderer | undefined;
  isLinear(): boolean;
  /** That of its last frame. Null unless its exposure adapts. */
  adaptation(): InternalTexture | null;
}

/** Returns the function that stops it. */
export function followFrameGraph(core: FrameClient, view: GraphView): () => void {
  const { scene } = core;
  const drawn = { refraction: null, fillsTarget: false } as DrawnGroup;
  const isBloomed = (info: RenderingGroupInfo): boolean => info.renderingManager === view.renderer?.renderingManager;
  const beforeGroup = (info: RenderingGroupInfo): void => {
    if (!core.watchesGroups || !isBloomed(info) || !info.camera) return;
    verifySceneContents(scene);
    setGroup(drawn, info);
    drawn.camera = info.camera;
    drawn.renderer = view.renderer!;
    drawn.isLinear = view.isLinear();
    core.beforeGroup(drawn);
  };
  const gate = new StateGate(scene, [core]);
  const linearOutput = new LinearOutput(scene, new SceneBlooms(scene), () => view.isLinear());
  const marks = new GraphMarks(scene);
  const enginePatch = EnginePatch.join(scene.getEngine(), marks);
  const endMarks = (): void => {
    marks.follow(null);
    enginePatch.displayColors.endFrame();
  };
  const observers = [
    scene.onBeforeRenderObservable.add(() => core.beginFrame()),
    scene.onBeforeRenderObservable.add(() => gate.update()),
    scene.onBeforeRenderObservable.add(() => linearOutput.patchConfigurations()),
    scene.onBeforeRenderingGroupObservable.add((info) => linearOutput.replaceStaleShaders(unwrap(info))),
    scene.onBeforeRenderingGroupObservable.add((info) => beforeGroup(unwrap(info))),
    scene.onAfterRenderingGroupObservable.add((info) => isBloomed(unwrap(info)) && core.afterGroup()),
    scene.onBeforeRenderingGroupObservable.add((info) => isBloomed(unwrap(info)) && marks.follow(view.adaptation())),
    scene.onAfterRenderingGroupObservable.add(() => marks.follow(null)),
    scene.onAfterRenderObservable.add(() => core.endFrame()),
    scene.onAfterRenderObservable.add(endMarks),
  ];
  return () => {
    for (const observer of observers) observer.remove();
    enginePatch.leave(marks);
    linearOutput.dispose();
  };
}
